using Lathe.Hosting.Telemetry;
using Lathe.Model;
using Microsoft.Extensions.Logging;
using Microsoft.IdentityModel.Protocols;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;

namespace Lathe.Hosting.Security;

/// <summary>
/// The keys that an issuer publishes. The platform's own cache is not used: it refuses the first token under a new key
/// while it refreshes, and goes on accepting a withdrawn key as its "last known good" one.
/// </summary>
internal sealed class IssuerKeys(string issuer, TrustedAuthorities authorities, TimeProvider time, ILogger<IssuerKeys> log)
    : IDisposable
{
    private static readonly TimeSpan FreshFor = TimeSpan.FromMinutes(5);
    private static readonly TimeSpan KeptInOutage = TimeSpan.FromHours(1);

    /// <summary>Anybody can send a token under an unknown key, and must not be able to flood the issuer that way.</summary>
    private static readonly TimeSpan BetweenFetches = TimeSpan.FromSeconds(1);

    private readonly HttpClient _http = new(new SocketsHttpHandler
    {
        SslOptions = { RemoteCertificateValidationCallback = authorities.Accepts },
        PooledConnectionLifetime = FreshFor,
    })
    {
        Timeout = TimeSpan.FromSeconds(5),
    };

    private readonly Lock _turn = new();
    private volatile Fetched? _known;
    private volatile bool _isDown;
    private Task _latest = Task.CompletedTask;
    private bool _isQueued;
    private long? _askedAt;

    /// <summary>The keys as they were a few minutes ago at most, unless the issuer is down.</summary>
    public async ValueTask<OpenIdConnectConfiguration> CurrentAsync()
    {
        var known = _known;
        var age = known is null ? TimeSpan.MaxValue : time.GetElapsedTime(known.At);
        if (age >= KeptInOutage)
        {
            return await RenewAsync();
        }

        if (age >= FreshFor)
        {
            // Once the issuer is known to be down, no call waits for it.
            var (wasDown, fetch) = (_isDown, NextFetch());
            await (wasDown ? Task.CompletedTask : fetch);
        }

        return _known!.Published;
    }

    /// <summary>The keys as they are at some moment after this call.</summary>
    public async Task<OpenIdConnectConfiguration> RenewAsync()
    {
        await NextFetch();
        return _isDown
            ? throw new LatheException(Fault.IssuerUnavailable, "The token cannot be checked: its issuer's keys cannot be read.")
            : _known!.Published;
    }

    public void Dispose() => _http.Dispose();

    /// <summary>Callers share the fetch that has yet to begin. One that is under way may already be out of date.</summary>
    private Task NextFetch()
    {
        lock (_turn)
        {
            if (!_isQueued)
            {
                _isQueued = true;
                _latest = FetchAfterAsync(_latest);
            }

            return _latest;
        }
    }

    private async Task FetchAfterAsync(Task previous)
    {
        await previous.ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
        if (_askedAt is { } askedAt && BetweenFetches - time.GetElapsedTime(askedAt) is { Ticks: > 0 } pause)
        {
            await Task.Delay(pause, time);
        }

        lock (_turn)
        {
            (_isQueued, _askedAt) = (false, time.GetTimestamp());
        }

        try
        {
            var published = await OpenIdConnectConfigurationRetriever.GetAsync(
                $"{issuer.TrimEnd('/')}/.well-known/openid-configuration", new HttpDocumentRetriever(_http), default);
            (_known, _isDown) = (new Fetched(published, time.GetTimestamp()), false);
        }
        catch (Exception failure)
        {
            _isDown = true;
            log.IssuerFailed(issuer, failure.GetBaseException().Message.ReplaceLineEndings(" "));
        }
    }

    private sealed record Fetched(OpenIdConnectConfiguration Published, long At);
}
