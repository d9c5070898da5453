using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Lathe.Testing;

/// <summary>Waits for something that another process brings about.</summary>
public static class Poll
{
    /// <summary>Generous, since a busy machine is no failure.</summary>
    public static TimeSpan Deadline { get; } = TimeSpan.FromSeconds(120);

    public static async Task UntilAsync(
        Func<Task<bool>> condition, [CallerArgumentExpression(nameof(condition))] string what = "")
    {
        var clock = Stopwatch.StartNew();
        while (!await condition())
        {
            if (clock.Elapsed > Deadline)
            {
                throw new TimeoutException($"Gave up waiting for {what}");
            }

            await Task.Delay(50);
        }
    }

    public static Task UntilAsync(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string what = "") =>
        UntilAsync(() => Task.FromResult(condition()), what);
}
