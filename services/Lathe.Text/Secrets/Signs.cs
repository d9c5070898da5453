using System.Runtime.CompilerServices;
using System.Text;

namespace Lathe.Text.Secrets;

/// <summary>
/// Finds the first of some ASCII texts of three characters or more, in any case. Every cell of a build is searched so.
/// <see cref="System.Buffers.SearchValues"/> would do, but cannot be precompiled, and is slow until a short command is over.
/// </summary>
internal sealed class Signs
{
    private const int Beginning = 3;

    // Five bits tell a letter, whatever its case.
    private const int Bits = 5;
    private const int Codes = 1 << (Beginning * Bits);

    private readonly string[] _signs;

    // For the code of a beginning, one more than the number of a sign that has it. For that sign, the same of another.
    private readonly byte[] _first = new byte[Codes];
    private readonly byte[] _next;

    public Signs(string[] signs)
    {
        (_signs, _next) = (signs, new byte[signs.Length]);
        for (var number = 0; number < signs.Length; number++)
        {
            var code = Then(Then(Then(0, signs[number][0]), signs[number][1]), signs[number][2]);
            (_next[number], _first[code]) = (_first[code], checked((byte)(number + 1)));
        }
    }

    /// <summary>Where the first begins, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int IndexIn(ReadOnlySpan<char> text)
    {
        var (first, code) = (_first, 0);
        for (var at = 0; at < text.Length; at++)
        {
            code = Then(code, text[at]);
            if (first[code & (Codes - 1)] is var sign and not 0 && at + 1 - Beginning is var start and >= 0
                && Begins(text[start..], sign))
            {
                return start;
            }
        }

        return -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Then(int code, char next) => (code << Bits) | (next & ((1 << Bits) - 1));

    private bool Begins(ReadOnlySpan<char> text, int sign)
    {
        for (; sign != 0; sign = _next[sign - 1])
        {
            var whole = _signs[sign - 1];
            if (whole.Length <= text.Length && Ascii.EqualsIgnoreCase(text[..whole.Length], whole))
            {
                return true;
            }
        }

        return false;
    }
}
