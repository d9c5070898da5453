using System.Buffers;
using Lathe.Text.Secrets;

namespace Lathe.Tests.Text;

public sealed class SignsTests
{
    [Fact]
    public void A_sign_is_found_where_the_platform_finds_it()
    {
        // Some of these characters differ only in the bits that a beginning's code leaves out.
        string[] texts = ["aka", "ak!A", "a+a ", "!ka", "kk ak", "  k"];
        var (signs, plain) = (new Signs(texts), SearchValues.Create(texts, StringComparison.OrdinalIgnoreCase));
        var random = new Random(1);
        for (var i = 0; i < 20_000; i++)
        {
            var text = random.GetString("aAkK!+ á\u212A", random.Next(12));

            Assert.Equal(text.AsSpan().IndexOfAny(plain), signs.IndexIn(text));
        }
    }
}
