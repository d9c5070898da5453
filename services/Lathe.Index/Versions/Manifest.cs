using System.Text.Json.Serialization;
using Lathe.Index.Blocks;
using Lathe.Index.Tenants;
using Lathe.Model.Schema;

namespace Lathe.Index.Versions;

/// <summary>
/// The root of an immutable index version: the paper's Schema Index, and the way to every other block. Tables,
/// columns and joins are in the order of the schema's.
/// </summary>
/// <param name="Bytes">The size of all the blocks that it leads to.</param>
/// <param name="WrittenIn">Its format. A manifest of format 1 does not say.</param>
public sealed record Manifest(
    DatabaseSchema Schema,
    BuildStamp Stamp,
    IReadOnlyDictionary<string, string[]> Synonyms,
    IReadOnlyList<TableEntry> Tables,
    IReadOnlyList<JoinEntry> Joins,
    IReadOnlyList<DictionaryPage> Dictionary,
    long Bytes,
    int WrittenIn = Manifest.FormerFormat)
{
    /// <summary>Goes up with any change to the stored bytes, or to the terms that the tokenizer makes.</summary>
    public const int Format = 2;

    /// <summary>It has no typed columns. It serves searches until the source is built in the present format.</summary>
    public const int FormerFormat = 1;

    /// <summary>Set only under a row policy.</summary>
    public TenantsEntry? Tenants { get; init; }

    /// <summary>
    /// The blocks of each group of possible compounds. Null if the dictionary is small enough to be read instead.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<BlockId>>? LongWords { get; init; }

    /// <summary>The phrases that the source's configuration defines, each with its question or plan.</summary>
    public IReadOnlyDictionary<string, string>? Definitions { get; init; }

    [JsonIgnore]
    public long Rows => Tables.Sum(table => (long)table.Rows);

    internal IEnumerable<BlockList> Lists => Tables.SelectMany(table => table.Lists)
        .Concat(Joins.SelectMany(join => join.Lists))
        .Concat(Tenants is null ? [] : [Tenants.Values.List])
        .Concat(LongWords?.Select(group => new BlockList(group, IsIndirect: false)) ?? [])
        .Append(new BlockList([.. Dictionary.Select(page => page.Block)], IsIndirect: false));
}

/// <summary>When a version was built, and from what.</summary>
/// <param name="Settings">A hash of the source's configuration.</param>
/// <param name="ChangeMarks">For each table's full name, a value that changes when its rows do.</param>
public sealed record BuildStamp(
    DateTimeOffset BuiltAt,
    DateTimeOffset FullBuildAt,
    string Settings,
    IReadOnlyDictionary<string, string> ChangeMarks);

/// <summary>A block of the term dictionary, and the first term in it.</summary>
public sealed record DictionaryPage(string First, BlockId Block);
