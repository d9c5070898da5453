using Lathe.Model;
using Lathe.Ranking;
using Lathe.Tuning;

const string Usage = """
    Usage: Lathe.Tuning misses|fit|cross|ablate SET.jsonl...
      misses  each query whose first reading is wrong, and the signals that decided it
      fit     weights fitted to the sets, to paste into Weights.cs
      cross   each database under weights fitted without it
      ablate  what each signal is worth
    NAME.jsonl and NAME-anything.jsonl are run on the database NAME of the server that PGHOST, PGPORT and PGUSER name.
    """;

Func<List<TestSet>, Task>? report = args.FirstOrDefault() switch
{
    "misses" => Reports.MissesAsync,
    "fit" => Reports.FitAsync,
    "cross" => Reports.CrossAsync,
    "ablate" => Reports.AblateAsync,
    _ => null,
};
if (report is null || args.Length < 2)
{
    Console.Error.WriteLine(Usage);
    return 2;
}

try
{
    var sets = new List<TestSet>();
    foreach (var path in args.Skip(1))
    {
        sets.Add(await TestSet.OpenAsync(path));
    }

    await report(sets);
    return 0;
}
catch (LatheException error)
{
    Console.Error.WriteLine(error.Message);
    return 1;
}
