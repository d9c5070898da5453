namespace Lathe.Matcher.Queries;

/// <summary>Values that data and people often spell in wholly different ways.</summary>
internal static class ValueSpellings
{
    private static readonly string[][] Same =
    [
        ["usa", "us", "united states", "america", "american"],
        ["uk", "united kingdom", "great britain", "britain", "british"],
        ["netherlands", "holland", "dutch"],
        ["female", "woman", "women"],
        ["male", "man", "men"],
        ["children", "kids"],
        ["science fiction", "sci fi", "scifi"],
        ["saint", "st"],
        ["mount", "mt"],
        ["fort", "ft"],
    ];

    // A name finds its code, but not the other way round: many codes are words.
    private const string PostalCodes = """
        alabama:al,alaska:ak,arizona:az,arkansas:ar,california:ca,colorado:co,connecticut:ct,delaware:de,florida:fl,georgia:ga
        hawaii:hi,idaho:id,illinois:il,indiana:in,iowa:ia,kansas:ks,kentucky:ky,louisiana:la,maine:me,maryland:md
        massachusetts:ma,michigan:mi,minnesota:mn,mississippi:ms,missouri:mo,montana:mt,nebraska:ne,nevada:nv,new hampshire:nh
        new jersey:nj,new mexico:nm,new york:ny,north carolina:nc,north dakota:nd,ohio:oh,oklahoma:ok,oregon:or,pennsylvania:pa
        rhode island:ri,south carolina:sc,south dakota:sd,tennessee:tn,texas:tx,utah:ut,vermont:vt,virginia:va,washington:wa
        west virginia:wv,wisconsin:wi,wyoming:wy,alberta:ab,british columbia:bc,manitoba:mb,nova scotia:ns,ontario:on,quebec:qc
        """;

    // Only those that are not simply the start of the full name.
    private const string Nicknames = """
        andy:andrew,becky:rebecca,betty:elizabeth,bill:william,bob:robert,chuck:charles,danny:daniel,dave:david,dick:richard
        eddie:edward,hank:henry,jake:jacob,jenny:jennifer,jim:james,jimmy:james,joe:joseph,johnny:john,kate:katherine
        larry:lawrence,liz:elizabeth,maggie:margaret,mike:michael,nick:nicholas,rick:richard,steve:stephen,sue:susan
        ted:edward,tom:thomas,tony:anthony
        """;

    public static SynonymTable Everyday { get; } =
        new(Same.SelectMany(
            same => same, (same, word) => KeyValuePair.Create(word, Array.FindAll(same, other => other != word))));

    /// <summary>The codes of North American states and provinces, which are sought only in a column for those.</summary>
    public static SynonymTable States { get; } = FromPairs(PostalCodes);

    /// <summary>The full names that nicknames stand for, which are sought only beside the rest of a name.</summary>
    public static SynonymTable GivenNames { get; } = FromPairs(Nicknames);

    private static SynonymTable FromPairs(string pairs) =>
        new(pairs.Split(',', '\n').Select(pair => pair.Split(':')).Select(pair => KeyValuePair.Create(pair[0], pair[1..])));
}
