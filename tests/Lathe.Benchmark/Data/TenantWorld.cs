namespace Lathe.Benchmark.Data;

/// <summary>
/// An invented task tracker with 1,000 accounts. The nth has an nth of the first one's projects, each with a leader and 20 tasks.
/// </summary>
internal sealed class TenantWorld
{
    public const int Accounts = 1_000;

    private const int TasksOfAProject = 20;

    private static readonly string[] Statuses = ["open", "blocked", "done", "cancelled"];

    private readonly Vocabulary _words = new("the for and fix add update report invoice meeting launch", 50_000, 2, offset: 0);
    private readonly Vocabulary _names = new("john mary james anna smith king", 10_000, flatness: 20, offset: 60_000);
    private readonly int _rows;

    // Shuffled, since a tenant's rows do not lie together in a real table.
    private readonly int[] _accountOfProject;

    public TenantWorld(int rows)
    {
        var ranks = Enumerable.Range(1, Accounts).ToList();
        var most = rows / (TasksOfAProject + 2) / ranks.Sum(rank => 1.0 / rank);
        _rows = rows;
        _accountOfProject =
        [
            .. ranks.SelectMany(rank => Enumerable.Repeat(rank, Math.Max(1, (int)Math.Round(most / rank))))
                .Index().OrderBy(project => new Dice(10, project.Index).Below(int.MaxValue)).Select(project => project.Item),
        ];
    }

    public GeneratedDatabase Database => new(
        $"bench_tenants_{_rows}_1",
        [
            new("status", "name text", Statuses.Length, id => Statuses[id - 1]),
            new("account", "name text", Accounts, id => $"{_names.Word(new Dice(11, id))} ltd"),
            new("member", "account_id int, name text", Projects, id => $"{_accountOfProject[id - 1]}\t{Member(id)}")
            {
                Parents = ["account"],
            },
            new("project", "member_id int, name text", Projects, id => $"{id}\t{Project(id)}") { Parents = ["member"] },
            new("task", "project_id int, status_id int, title text, hours int", Projects * TasksOfAProject, Task)
            {
                Parents = ["project", "status"],
            },
        ]);

    private int Projects => _accountOfProject.Length;

    public int RowsOf(int account) => _accountOfProject.Count(owner => owner == account) * (TasksOfAProject + 2);

    /// <summary>Queries of several kinds, made from one of the account's own projects.</summary>
    public string[] QueriesOf(int account)
    {
        var id = Array.IndexOf(_accountOfProject, account) + 1;
        return
        [
            Member(id), Title(id), $"{Project(id)} tasks", $"{Member(id)} {Title(id).Split(' ')[0]}", $"open tasks {Project(id)}",
            $"{Member(id)} tasks with hours over 10", "how many tasks per status",
        ];
    }

    private string Member(int id) => _names.Words(new Dice(12, id), 2);

    private string Project(int id) => _words.Words(new Dice(13, id), 2);

    private string Title(int id) => _words.Words(new Dice(14, id), 4);

    private string Task(int id)
    {
        var dice = new Dice(15, id);
        return $"{((id - 1) % Projects) + 1}\t{1 + dice.Zipf(Statuses.Length, 1)}\t{Title(id)}\t{1 + dice.Below(40)}";
    }
}
