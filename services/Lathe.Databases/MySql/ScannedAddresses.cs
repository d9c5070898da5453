using System.Globalization;
using System.IO.Hashing;
using System.Text;

namespace Lathe.Databases.MySql;

/// <summary>Gives the rows of a scan the addresses that <see cref="RowAddress.Numbered"/> would, at far less cost.</summary>
internal sealed class ScannedAddresses
{
    /// <summary>An integer, a hash and a copy's number, with colons between.</summary>
    public const int MostCharacters = 64;

    // A row's copies are among the rows of its checksum, and the scan gives those one after another.
    private readonly List<(ulong Hash, int Copies)> _alike = [];
    private uint _checksum;

    /// <summary>Writes the next row's address, and returns its length.</summary>
    /// <param name="open">The bytes of the row's <see cref="RowAddress.Open"/> cells, whose hash is given too.</param>
    public int Write(ReadOnlySpan<byte> lead, ReadOnlySpan<byte> open, ulong hash, Span<char> address)
    {
        var length = Encoding.ASCII.GetChars(lead, address);
        address[length++] = ':';
        for (var shift = 60; shift >= 0; shift -= 4)
        {
            address[length++] = "0123456789abcdef"[(int)(hash >> shift) & 15];
        }

        address[length++] = ':';
        var copy = NumberOfCopy(Crc32.HashToUInt32(open), hash);
        copy.TryFormat(address[length..], out var digits, "", CultureInfo.InvariantCulture);
        return length + digits;
    }

    private int NumberOfCopy(uint checksum, ulong hash)
    {
        if (checksum != _checksum)
        {
            _checksum = checksum;
            _alike.Clear();
        }

        for (var at = 0; at < _alike.Count; at++)
        {
            if (_alike[at].Hash == hash)
            {
                return (_alike[at] = (hash, _alike[at].Copies + 1)).Copies;
            }
        }

        _alike.Add((hash, 1));
        return 1;
    }
}
