using Lathe.Hosting.Configuration;
using Lathe.Matcher.Api;
using Lathe.Model;

namespace Lathe.Matcher.Definitions;

/// <summary>Logs a definition that does not fit its source, so that the operator hears of it before a user does.</summary>
internal sealed partial class DefinitionWatch(MatcherApi matcher, LatheOptions options, ILogger<DefinitionWatch> log)
    : BackgroundService
{
    private static readonly TimeSpan Retry = TimeSpan.FromSeconds(1);

    protected override Task ExecuteAsync(CancellationToken stoppingToken) => Task.WhenAll(
        options.Sources.Where(source => source.Value.Definitions.Count > 0)
            .Select(source => WatchAsync(source.Key, stoppingToken)));

    [LoggerMessage(LogLevel.Error, "{Mistake}")]
    private static partial void Report(ILogger log, string mistake);

    private async Task WatchAsync(string source, CancellationToken stopping)
    {
        for (string? reported = null; ;)
        {
            var pause = options.RefreshInterval;
            try
            {
                await matcher.CheckDefinitionsAsync(source, stopping);
                reported = null;
            }
            catch (LatheException mistake) when (mistake.Fault == Fault.InvalidConfiguration)
            {
                if (mistake.Message != reported)
                {
                    Report(log, reported = mistake.Message);
                }
            }
            catch (Exception error) when (!stopping.IsCancellationRequested)
            {
                // Mostly there is no index or no Networker yet, which readiness reports. No failure here may stop the service.
                pause = error is LatheException ? Retry : pause;
            }

            await Task.Delay(pause, stopping);
        }
    }
}
