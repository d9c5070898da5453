namespace Lathe.Benchmark;

/// <param name="Token">The caller's JWT, if the service asks for one.</param>
internal sealed record Search(string Source, string Query, string? Token = null);
