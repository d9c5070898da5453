using System.CommandLine;
using Lathe.Model;
using Lathe.Tuning;

var sets = new Argument<string[]>("SET.jsonl") { Description = "Question sets and query sets" };
var folders = new Option<string[]>("--beside")
{
    Description = "A folder with databases/NAME.sqlite.gz. Other databases are on the server of PGHOST, PGPORT and PGUSER",
    DefaultValueFactory = _ => ["../shared/questions", "../shared/questions/spider"],
    Recursive = true,
};
var rounds = new Option<int>("--rounds") { Description = "How often to gather readings and fit", DefaultValueFactory = _ => 4 };
var resumes = new Option<bool>("--resume")
{
    Description = "Gather the first readings under the shipped weights, not the starting ones",
};
var every = new Option<int>("--every")
{
    Description = "Take only every Nth question of a set that has over 1,000",
    DefaultValueFactory = _ => 1,
};

var fit = new Command("fit", "Fit the weights and the confidence, and write them to services/Lathe.Ranking/Fitted")
{
    sets,
    rounds,
    resumes,
    every,
};
fit.SetAction(parsed => RunAsync(parsed, cases => Fitting.RunAsync(cases, parsed.GetValue(rounds), parsed.GetValue(resumes))));
var misses = new Command("misses", "Sort the misses by their kind, with the features that decided each")
{
    sets,
    every,
};
misses.SetAction(parsed => RunAsync(parsed, Misses.ReportAsync));
return await new RootCommand("Fits Lathe's ranking. Run it from the repository's root.") { folders, fit, misses }
    .Parse(args)
    .InvokeAsync();

async Task<int> RunAsync(ParseResult parsed, Func<List<Case>, Task> work)
{
    try
    {
        var files = new CaseFiles(parsed.GetRequiredValue(folders));
        await work([.. parsed.GetRequiredValue(sets).SelectMany(path => files.Read(path, parsed.GetValue(every)))]);
        return 0;
    }
    catch (LatheException error)
    {
        Console.Error.WriteLine(error.Message);
        return 1;
    }
}
