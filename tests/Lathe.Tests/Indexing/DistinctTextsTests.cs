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
            var text = random.GetString("ab\0é\uffff", random.Next(8));
            plain.TryAdd(text, plain.Count);

            Assert.Equal(plain[text], texts.NumberOf(text));
        }

        int[] order = [.. plain.Values];
        texts.Sort(order);

        Assert.Equal(plain.Keys.Order(StringComparer.Ordinal), order.Select(number => texts[number].ToString()));
    }
}
