namespace Lathe.Model.Schema;

/// <summary>What a name says that its value is. Those after <see cref="Likely"/> are secret whatever the value.</summary>
public enum SecretKind
{
    None,

    /// <summary>A name such as <c>key</c> or <c>session_id</c>, which is secret only if its value looks random.</summary>
    Doubtful,

    /// <summary>A name such as <c>sms_auth</c> or <c>maps_key</c>, which is secret unless its value is plainly not.</summary>
    Likely,
    Password,
    Hash,
    Token,
    Card,
    Identity,
}
