using System.Globalization;
using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace Lathe.Databases.Secrets;

/// <summary>
/// What is read in place of a secret key. Equal keys get equal stand-ins, so rows still join, but only within this process.
/// </summary>
internal static class StandIns
{
    private static readonly byte[] Salt = RandomNumberGenerator.GetBytes(32);

    /// <summary>An integer, since that is a value of a key of any type.</summary>
    public static string For(ReadOnlySpan<char> key)
    {
        Span<byte> hash = stackalloc byte[HMACSHA256.HashSizeInBytes];
        HMACSHA256.HashData(Salt, MemoryMarshal.AsBytes(key.TrimEnd(' ')), hash);
        return (BitConverter.ToInt64(hash) & long.MaxValue).ToString(CultureInfo.InvariantCulture);
    }
}
