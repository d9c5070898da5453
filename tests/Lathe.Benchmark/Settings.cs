namespace Lathe.Benchmark;

/// <summary>The options of a run, which Program.cs describes.</summary>
internal sealed record Settings(string Data, TimeSpan Period, int? Rows, string? Release, string? Tool);
