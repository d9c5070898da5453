namespace Lathe.Model.Schema;

/// <summary>The rows in which another cell marks one as secret: a flag, or the id of a field for passwords.</summary>
/// <param name="Values">What the other <paramref name="Column"/> holds in those rows.</param>
/// <param name="OnlyIfRandom">The field's name leaves a doubt, which the look of each value settles.</param>
public sealed record SecretRows(int Column, IReadOnlyList<string> Values, bool OnlyIfRandom = false)
{
    public bool Equals(SecretRows? other) =>
        other is not null && (Column, OnlyIfRandom) == (other.Column, other.OnlyIfRandom) && Values.SequenceEqual(other.Values);

    public override int GetHashCode() => HashCode.Combine(Column, Values.Count);
}
