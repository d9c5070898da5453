using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;
using Microsoft.IdentityModel.Tokens;

namespace Lathe.Hosting.Security;

/// <summary>Checks a token with the issuer's keys, and asks for them again before it refuses a signature.</summary>
internal sealed class IssuerTokenHandler(IssuerKeys keys) : JsonWebTokenHandler
{
    public override async Task<TokenValidationResult> ValidateTokenAsync(
        string token, TokenValidationParameters validationParameters)
    {
        var result = await ValidateAsync(token, validationParameters, await keys.CurrentAsync());
        return result.Exception is SecurityTokenInvalidSignatureException
            ? await ValidateAsync(token, validationParameters, await keys.RenewAsync())
            : result;
    }

    private Task<TokenValidationResult> ValidateAsync(
        string token, TokenValidationParameters rules, OpenIdConnectConfiguration published)
    {
        rules = rules.Clone();
        rules.IssuerSigningKeys = published.SigningKeys;
        rules.ValidIssuers = [published.Issuer];
        return base.ValidateTokenAsync(token, rules);
    }
}
