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

    public static SynonymTable Everyday { get; } =
        new(Same.SelectMany(
            same => same, (same, word) => KeyValuePair.Create(word, Array.FindAll(same, other => other != word))));

    /// <summary>The codes of North American states and provinces, which are sought only in a column for those.</summary>
    public static SynonymTable States { get; } =
        new(PostalCodes.Split(',', '\n').Select(pair => pair.Split(':')).Select(pair => KeyValuePair.Create(pair[0], pair[1..])));
}
