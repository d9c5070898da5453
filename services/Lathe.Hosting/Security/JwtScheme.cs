using System.Security.Cryptography;
using System.Text;
using Lathe.Hosting.Configuration;
using Lathe.Model;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.JwtBearer;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace Lathe.Hosting.Security;

/// <summary>The platform's bearer authentication, which checks a JWT's signature, issuer, audience and lifetime.</summary>
internal static class JwtScheme
{
    private const string Name = JwtBearerDefaults.AuthenticationScheme;

    public static void AddJwtScheme(this IServiceCollection services, JwtOptions options, TrustedAuthorities authorities)
    {
        var rules = new TokenValidationParameters
        {
            ValidIssuer = options.Issuer,
            ValidAudience = options.Audience,
            ClockSkew = TimeSpan.FromMinutes(1),
            IssuerSigningKey = options.PublicKeyFile is { } file ? ReadPublicKey(file)
                : options.Secret is { } secret ? new SymmetricSecurityKey(Encoding.UTF8.GetBytes(secret))
                : null,
        };

        // AddAuthentication would bring data protection too, which writes keys to a disk that may be read-only.
        services.AddAuthenticationCore().AddWebEncoders().TryAddSingleton(TimeProvider.System);
        new AuthenticationBuilder(services).AddScheme<JwtBearerOptions, JwtBearerHandler>(Name, bearer =>
        {
            bearer.TokenValidationParameters = rules;
            (bearer.MapInboundClaims, bearer.SaveToken) = (false, false);
            bearer.Events = new JwtBearerEvents { OnMessageReceived = FindToken, OnTokenValidated = KeepCaller };
        });
        if (rules.IssuerSigningKey is null)
        {
            services.AddSingleton(provider =>
                ActivatorUtilities.CreateInstance<IssuerKeys>(provider, options.Issuer, authorities));
            services.AddOptions<JwtBearerOptions>(Name).Configure<IssuerKeys>((bearer, keys) =>
            {
                bearer.TokenHandlers.Clear();
                bearer.TokenHandlers.Add(new IssuerTokenHandler(keys));
            });
        }
    }

    private static Task FindToken(MessageReceivedContext context)
    {
        context.Token = context.HttpContext.RequestServices.GetRequiredService<Authenticator>().TokenOf(context.Request);
        if (context.Token is null)
        {
            context.NoResult();
        }

        return Task.CompletedTask;
    }

    private static Task KeepCaller(TokenValidatedContext context)
    {
        context.Properties.SetParameter(nameof(Caller), TokenClaims.ToCaller((JsonWebToken)context.SecurityToken));
        return Task.CompletedTask;
    }

    private static SecurityKey ReadPublicKey(string file)
    {
        var pem = UserFile.ReadText(file);
        return Import(RSA.Create(), pem) is { } rsa ? new RsaSecurityKey(rsa)
            : Import(ECDsa.Create(), pem) is { } curve ? new ECDsaSecurityKey(curve)
            : throw new LatheException(Fault.InvalidConfiguration, $"{file} holds no RSA or EC public key in PEM form.");
    }

    private static TKey? Import<TKey>(TKey key, string pem)
        where TKey : AsymmetricAlgorithm
    {
        try
        {
            key.ImportFromPem(pem);
            return key;
        }
        catch (Exception error) when (error is ArgumentException or CryptographicException)
        {
            key.Dispose();
            return null;
        }
    }
}
