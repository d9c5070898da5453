namespace Lathe.Databases.Secrets;

internal sealed class MaskedRowReader(IRowReader inner, RowMask mask) : IRowReader
{
    private readonly Func<int, ReadOnlySpan<char>> _row = inner.Text;
    private readonly string?[] _masked = new string?[mask.CellCount];

    public string? ChangeMark => inner.ChangeMark;

    public bool Read()
    {
        if (!inner.Read())
        {
            return false;
        }

        for (var cell = 0; cell < _masked.Length; cell++)
        {
            _masked[cell] = mask.Apply(cell, _row);
        }

        return true;
    }

    public bool IsNull(int cell) => inner.IsNull(cell);

    public ReadOnlySpan<char> Text(int cell) => _masked[cell] ?? inner.Text(cell);

    public void Dispose() => inner.Dispose();
}
