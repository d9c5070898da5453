namespace Lathe.Model.Schema;

/// <summary>The rows in which another cell marks one as secret: a flag, or the id of a field for passwords.</summary>
/// <param name="Values">What the other <paramref name="Column"/> holds in those rows.</param>
public sealed record SecretRows(int Column, IReadOnlyList<string> Values, SecretKind Kind = SecretKind.Password)
{
    /// <summary>
    /// In a log of changes to any table, the type that the ids are of. Of a document, only the value is secret.
    /// </summary>
    public KeyGuard? Guard { get; init; }

    public bool Equals(SecretRows? other) =>
        other is not null && (Column, Kind, Guard) == (other.Column, other.Kind, other.Guard)
            && Values.SequenceEqual(other.Values);

    public override int GetHashCode() => HashCode.Combine(Column, Values.Count);
}
