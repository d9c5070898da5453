namespace Lathe.Text.Secrets;

/// <summary>What a name says that its value is.</summary>
public enum SecretKind
{
    None,

    /// <summary>A name such as <c>key</c> or <c>session_id</c>, which is secret only if its value looks random.</summary>
    Doubtful,
    Password,
    Hash,
    Token,
    Card,
    Identity,
}
