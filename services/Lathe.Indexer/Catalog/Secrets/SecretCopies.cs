using Lathe.Databases.Secrets;
using Lathe.Index.Profiles;
using Lathe.Model.Schema;
using Lathe.Text;
using Lathe.Text.Secrets;

namespace Lathe.Indexer.Catalog.Secrets;

/// <summary>Follows the secrets that are known in one place to the logs and notes that repeat them with no name beside.</summary>
internal sealed class SecretCopies(List<TablePlan> plans, TableSampler sampler)
{
    /// <summary>A plain word in more cells than this is part of the language, whoever has it for a password.</summary>
    private const int MostCellsOfWord = 3;

    /// <summary>Logs are where copies mostly are, so more of their rows are read.</summary>
    private const int RowsOfLog = 5_000;

    private readonly KnownSecrets _known = new();
    private readonly LoggedRows _loggedRows = new(sampler);

    public async Task MaskAsync()
    {
        if (!plans.Exists(MayHoldSecrets))
        {
            return;
        }

        var (logs, others) = (plans.FindAll(IsLog), plans.FindAll(plan => !IsLog(plan)));
        foreach (var plan in others)
        {
            await GatherAsync(plan);
        }

        foreach (var log in logs)
        {
            await _loggedRows.MarkAsync(log);
            await GatherAsync(log);
        }

        var sightings = new List<Sighting>();
        foreach (var plan in _known.IsEmpty ? [] : logs.Concat(others))
        {
            sightings.AddRange(await SeekAsync(plan, isLog: logs.Contains(plan)));
        }

        var copies = sightings.GroupBy(each => each.Secret).Where(places => !IsPublic(places)).SelectMany(places => places);
        foreach (var column in copies.GroupBy(each => (each.Plan, each.Column), each => Copies.FingerprintOf(each.Secret)))
        {
            var (plan, name) = column.Key;
            if (plan.Masks.GetValueOrDefault(name)?.Because("some cells repeat a secret that is kept elsewhere") is { } mask)
            {
                plan.Masks[name] = mask with { Own = mask.Own with { Copies = [.. column.Distinct().Order()] } };
            }
        }
    }

    private static bool MayHoldSecrets(TablePlan plan) =>
        Followed(plan).Any()
        || plan.Masks.Values.Any(mask => mask.Own.Reason is not null || mask.Rows.Exists(rows => rows.Values.Length > 0));

    private static bool IsLog(TablePlan plan) =>
        Habits.HoldsCopies(plan.ToPlanned(0).Table)
            || plan.Source.Columns.Any(column => KeyValueColumns.HoldsOldValues(column.Name));

    // To mask a key, or a word that is somebody's password, would spoil searches and tell what the secret is.
    private static bool IsPublic(IGrouping<string, Sighting> places) =>
        places.Any(place => place.IsWhole && place.Plan.IsInKey(place.Column))
        || (!ValueLooks.IsMadeUp(places.Key) && !places.Key.Any(char.IsAsciiDigit)
            && places.Where(place => !place.IsInLog).ToList() is var outside
            && (outside.Count > MostCellsOfWord || outside.Exists(place => place.IsLabel)));

    /// <summary>A hash is no use to whoever finds a copy, and one of a file or a commit is often quoted.</summary>
    private static IEnumerable<Column> Followed(TablePlan plan) =>
        from column in plan.Secrets.Select(TablePlan.ToColumn)
        where !plan.IsExcluded(column.Name) && column.Type is ColumnType.Text or ColumnType.Json
        where !Identifiers.Split(column.Name).Any(word => SecretNames.OfColumn("", word, column.Type) == SecretKind.Hash)

        // In a table of sessions, a device's name may have been hidden only for looking random.
        where SecretNames.OfColumn(plan.Source.Name, column.Name, column.Type) > SecretKind.Likely
            || SecretNames.OfKey(column.Name) != SecretKind.None
            || plan.Source.UniqueKeys.Any(key => key.SequenceEqual([column.Name]))
        select column;

    private async Task GatherAsync(TablePlan plan)
    {
        if (!MayHoldSecrets(plan))
        {
            return;
        }

        var table = plan.ToPlanned(0).Table;
        var masked = table.Columns.Where(column => column.HoldsSecrets || column.Masking?.Rows is not null).ToList();
        int[] key = table is { HasKey: true, Key: [var only] } ? [only] : [];
        var mask = new RowMask(table, [.. masked.Select(column => column.Id), .. key]);
        var namesRow = masked.ConvertAll(column => key.Length > 0 && KeyValueColumns.HoldsValues(table.Name, column));
        var read = mask.ColumnsToRead.Select(id => table.Columns[id]).Concat(Followed(plan));
        foreach (var row in await sampler.RowsAsync(table, read))
        {
            var secrets = row.Skip(mask.ColumnsToRead.Count).OfType<string>().ToList();
            foreach (var (cell, column) in masked.Index())
            {
                var shown = mask.Apply(cell, at => row[at]);
                secrets.AddRange(shown is null ? [] : MaskedParts(column, row[cell]!, shown));
                if (shown == SecretMask.Mask && namesRow[cell])
                {
                    _loggedRows.Note(plan, row[masked.Count]!);
                }
            }

            secrets.ForEach(_known.Add);
        }
    }

    private static IEnumerable<string> MaskedParts(Column column, string cell, string shown)
    {
        var ofValues = column.Masking!.Rows?.Any(rows => rows.Guard is not null) == true ? SecretKind.Likely : SecretKind.None;
        return shown == SecretMask.Mask
            ? [cell]
            : SecretMask.SecretsIn(cell, ofValues).Where(secret => !shown.Contains(secret, StringComparison.Ordinal));
    }

    private async Task<List<Sighting>> SeekAsync(TablePlan plan, bool isLog)
    {
        var table = plan.ToPlanned(0).Table;
        var columns = table.Columns.Where(column => column.Type is ColumnType.Text or ColumnType.Json or ColumnType.Xml).ToList();
        if (columns.Count == 0)
        {
            return [];
        }

        var mask = new RowMask(table, columns.ConvertAll(column => column.Id));
        var read = mask.ColumnsToRead.Select(id => table.Columns[id]);
        var rows = await sampler.RowsAsync(table, read, isLog ? RowsOfLog : TableSampler.Rows);
        int[] values =
            [.. Enumerable.Range(0, columns.Count).Where(cell => KeyValueColumns.HoldsValues(table.Name, columns[cell]))];
        if (isLog && values.Length > 1)
        {
            FollowChanges([.. rows.Select(row => values.Select(cell => row[cell]).OfType<string>().ToArray())]);
        }

        return
        [
            .. from row in rows
               from cell in Enumerable.Range(0, columns.Count)
               where row[cell] is not null && _known.In(row[cell]!).Count > 0
               let shown = mask.Apply(cell, at => row[at]) ?? row[cell]!
               from secret in _known.In(shown)
               select new Sighting(secret, plan, columns[cell].Name, isLog, shown.Length),
        ];
    }

    /// <summary>What a secret was changed from or to is a secret too, and so on along the log, in either direction.</summary>
    private void FollowChanges(List<string[]> changes)
    {
        foreach (var values in changes.Concat(Enumerable.Reverse(changes)).Concat(changes))
        {
            if (Array.Exists(values, value => _known.In(value).Contains(value)))
            {
                Array.ForEach(values, _known.Add);
            }
        }
    }

    private sealed record Sighting(string Secret, TablePlan Plan, string Column, bool IsInLog, int CellLength)
    {
        private const int MostBesideLabel = 12;

        public bool IsWhole => CellLength == Secret.Length;

        public bool IsLabel => CellLength <= Secret.Length + MostBesideLabel;
    }
}
