using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using Lathe.Index.Versions;

namespace Lathe.Networker.Api;

/// <summary>Under a row policy a page token is signed for its tenant, and no other can use it.</summary>
internal static class PageSeal
{
    private const char Separator = '.';
    private const int Length = 16;

    public static string Add(IndexVersion version, string token)
    {
        if (version.Tenant is not { } tenant)
        {
            return token;
        }

        var signed = Encoding.UTF8.GetBytes($"{token}{Separator}{tenant.Value}");
        var signature = HMACSHA256.HashData(Encoding.UTF8.GetBytes(tenant.Secret), signed);
        return $"{token}{Separator}{Base64Url.EncodeToString(signature.AsSpan(0, Length))}";
    }

    public static string Remove(string token) => token.Split(Separator)[0];

    public static void Check(IndexVersion version, string token)
    {
        var expected = Add(version, Remove(token));
        if (!CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(expected), Encoding.UTF8.GetBytes(token)))
        {
            throw PageToken.Invalid();
        }
    }
}
