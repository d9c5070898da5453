using Lathe.Index.Blocks;
using Lathe.Index.Values;
using Lathe.Indexer.Building.Spilling;

namespace Lathe.Indexer.Building;

/// <summary>Merges a column's runs into its postings and its entries for the dictionary.</summary>
internal static class RunMerge
{
    /// <summary>Writes the postings now. The entries, in order, wait in the scratch file and can be read once.</summary>
    public static IEnumerable<TermEntry> Write(
        IReadOnlyList<TermRun> runs, int table, int column, BlobWriter postings, Scratch scratch, CancellationToken cancellation)
    {
        var heads = new PriorityQueue<SpilledTerm, SpilledTerm.Position>();
        heads.EnqueueRange(runs
            .Select((run, number) => new SpilledTerm(run.Terms, number))
            .Where(head => head.MoveNext())
            .Select(head => (head, head.Place)));

        var (entries, skips) = (new RecordSpool(scratch), new SkipWriter());
        var record = default(ByteWriter);
        while (heads.TryPeek(out var head, out _))
        {
            cancellation.ThrowIfCancellationRequested();
            var (term, offset, merged) = (head.Term, postings.Length, default(TermBuilder));
            while (heads.TryPeek(out head, out _) && head.Term == term)
            {
                merged.Append(head, postings, skips, ref record);
                _ = head.MoveNext() ? heads.DequeueEnqueue(head, head.Place) : heads.Dequeue();
            }

            if (postings.Length > offset)
            {
                record.Clear();
                record.WriteText(term);
                var entry = merged.ToEntry(term, table, column, offset, checked((int)(postings.Length - offset)));
                (skips.Finish(postings) is > 0 and var bytes ? entry with { SkipBytes = bytes } : entry).Write(ref record);
                entries.Add(record.Written);
            }
        }

        return Read(entries.Finish());
    }

    private static IEnumerable<TermEntry> Read(RecordSpool.Reader entries)
    {
        while (!entries.AtEnd)
        {
            var reader = new ByteReader(entries.Next());
            var entry = TermEntry.Read(reader.ReadText(), ref reader);
            yield return entry;
        }
    }
}
