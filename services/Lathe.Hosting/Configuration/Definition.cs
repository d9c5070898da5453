namespace Lathe.Hosting.Configuration;

/// <summary>What a team means by a phrase of its own.</summary>
/// <param name="Text">A question, or a <c>lathe.v1.Plan</c> as JSON.</param>
public sealed record Definition(string Text)
{
    public bool IsPlan => Text.StartsWith('{');
}
