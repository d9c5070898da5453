using System.Text.RegularExpressions;
using Lathe.Index.Versions;
using Lathe.Matcher.Queries;
using Lathe.Model.Schema;
using Lathe.Text;

namespace Lathe.Matcher.ValueMatches;

/// <summary>
/// Where rows of several types share a table, a column has each row's class: <c>Shop::GiftCard</c>. People type "gift cards".
/// </summary>
internal sealed partial class TypeNames
{
    private const int MostTypes = 200;

    private readonly IndexVersion _version;
    private readonly ILookup<string, RowType> _byFirstWord;

    private TypeNames(IndexVersion version)
    {
        _version = version;
        _byFirstWord = version.Schema.Tables.SelectMany(table => table.Columns, TypesIn)
            .SelectMany(types => types)
            .ToLookup(type => type.Stems[0]);
    }

    public static TypeNames For(IndexVersion version) => version.Derived(static version => new TypeNames(version));

    public List<Hit> In(KeywordQuery query) => _byFirstWord.Count == 0 ? [] :
    [
        .. from position in query.All.Positions
           from type in _byFirstWord[Plural.Stem(query[position].Joined)]
           where position + type.Stems.Length <= query.Count
           where type.Stems.Index().All(word => Plural.Stem(query[position + word.Index].Joined) == word.Item)
           let form = new WordForm(KeywordSet.Range(position, type.Stems.Length), type.Terms)
           from hit in Hit.In(form, type.Table, type.Column, _version.Values)
           select hit,
    ];

    [GeneratedRegex("^(sti|row|class|entity|d)?(type|kind|class|discriminator)(name)?$")]
    private static partial Regex NameOfColumn();

    [GeneratedRegex(@"^(\w+(::|\\|\.))*(?<name>\p{Lu}[\p{L}\d]+)$")]
    private static partial Regex NameOfClass();

    private List<RowType> TypesIn(Table table, Column column)
    {
        if (column is not { Type: ColumnType.Text, HoldsSecrets: false }
            || _version.Manifest.Tables[table.Id].Columns[column.Id] is not
            { Indexing: ColumnIndexing.Terms, Values.DistinctTexts: > 0 and <= MostTypes }
            || !NameOfColumn().IsMatch(Identifiers.Squeeze(column.Name)))
        {
            return [];
        }

        var types = new IndexReader(_version).Column(table.Id, column.Id)!.Texts!
            .Select(text => NameOfClass().Match(text))
            .Where(match => match.Success)
            .Select(match => new RowType(
                table.Id,
                column.Id,
                Array.ConvertAll(Identifiers.Split(match.Groups["name"].Value), Plural.Stem),
                Tokenizer.Terms(match.Value)))
            .ToList();

        // Where every type is one plain word, it is a label like any other.
        return types.Exists(type => type.Stems.Length > 1 || type.Terms.Length > 1) ? types : [];
    }

    /// <param name="Stems">Those of the words of its name, without its module.</param>
    /// <param name="Terms">The whole cell, as it is indexed.</param>
    private sealed record RowType(int Table, int Column, string[] Stems, string[] Terms);
}
