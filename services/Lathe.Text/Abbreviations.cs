namespace Lathe.Text;

/// <summary>The abbreviations that identifiers commonly use, where they can stand for only one word.</summary>
public static class Abbreviations
{
    private static readonly Dictionary<string, string> Words = """
        acct:account addr:address amt:amount avg:average bal:balance cd:code cmt:comment cnt:count cntry:country ctry:country
        ctgy:category cust:customer dept:department descr:description desc:description dscr:description dt:date dttm:date
        eml:email emp:employee flg:flag frst:first fst:first hdr:header hist:history img:image lst:last mgr:manager msg:message
        nbr:number nm:name nme:name num:number pct:percentage pmt:payment qty:quantity rgn:region rsn:reason sts:status
        supv:supervisor supvr:supervisor tel:telephone ttl:title txn:transaction txt:text typ:type usr:user yr:year
        """.Split([' ', '\n']).Select(pair => pair.Split(':')).ToDictionary(pair => pair[0], pair => pair[1]);

    /// <summary>The word in full, or as it is.</summary>
    public static string Expand(string word) => Words.GetValueOrDefault(word, word);
}
