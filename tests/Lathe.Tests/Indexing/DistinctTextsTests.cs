using Lathe.Index.Blocks;

namespace Lathe.Tests.Indexing;

public sealed class DistinctTextsTests
{
    [Fact]
    public void Texts_are_numbered_as_a_dictionary_would_and_sorted_as_strings_are()
    {
        var (random, texts, plain) = (new Random(1), new DistinctTexts(), new Dictionary<string, int>());
        for (var i = 0; i < 20_000; i++)
        {
            var text = random.GetString(i % 2 == 0 ? "ab\0ÿĀ\uffff" : "aÿ", random.Next(12));
            plain.TryAdd(text, plain.Count);

            Assert.Equal(plain[text], texts.NumberOf(text));
        }

        var order = texts.InOrder().ToArrayAndRelease();

        Assert.Equal(plain.Keys.Order(StringComparer.Ordinal), order.Select(number => texts[number].ToString()));
    }
}
