using Lathe.Index.Blocks;
using Lathe.Index.Rows;
using Lathe.Index.Values;
using Lathe.Index.Versions;
using Lathe.Model.Schema;

namespace Lathe.Index.Tenants;

/// <summary>Which tenant owns each row of a version, and which terms each has. Tenants are numbered from 0.</summary>
internal sealed class Ownership
{
    public const int Nobody = -1;

    private readonly IndexVersion _whole;
    private readonly RowPolicy _policy;
    private readonly Dictionary<string, int> _numbers = [];
    private readonly List<string> _values = [];
    private readonly int[]?[] _owners;
    private readonly TermPlaces[] _terms;
    private readonly TermPlaces _sharedTerms = new();

    public Ownership(IndexVersion whole)
    {
        (_whole, _policy) = (whole, whole.Schema.RowPolicy!);
        _owners = new int[]?[whole.Schema.Tables.Count];
        _owners[_policy.Table] = ReadTenants();
        _terms = [.. _values.Select(_ => new TermPlaces())];
        ReadTerms();
    }

    public int NumberOf(string claim) => _numbers.GetValueOrDefault(Comparable(claim), Nobody);

    public string? ValueOf(int tenant) => tenant == Nobody ? null : _values[tenant];

    /// <summary>The rows that a tenant may see, in ascending order.</summary>
    public int[] RowsOf(int tenant, int table)
    {
        if (!_policy.Owns(table))
        {
            return [.. Enumerable.Range(0, _whole.Manifest.Tables[table].Rows)];
        }

        var (rows, owners) = (new List<int>(), tenant == Nobody ? [] : OwnersOf(table));
        for (var row = Array.IndexOf(owners, tenant); row >= 0; row = Array.IndexOf(owners, tenant, row + 1))
        {
            rows.Add(row);
        }

        return [.. rows];
    }

    /// <summary>The dictionary's entries for the terms that are in a tenant's rows or in shared ones, in order.</summary>
    public IEnumerable<TermEntry> EntriesOf(int tenant)
    {
        var places = _sharedTerms.Read().Concat(tenant == Nobody ? [] : _terms[tenant].Read()).Order();
        return places.GroupBy(place => (int)(place >> 32)).SelectMany(onPage =>
        {
            var page = _whole.Dictionary.Page(onPage.Key);
            return onPage.SelectMany(place => page.EntriesAt((int)place));
        });
    }

    private string Comparable(string value) =>
        KeyText.Comparable(_whole.Schema.Tables[_policy.Table].Columns[_policy.Column], value).ToString();

    private int[] ReadTenants()
    {
        var stored = _whole.Manifest.Tenants ?? throw BlockReader.Damaged("it has a row policy but no tenants");
        var reader = new ByteReader(stored.Bytes == 0 ? [] : stored.Values.Read(_whole.Blocks, 0, stored.Bytes));
        var owners = new int[_whole.Manifest.Tables[_policy.Table].Rows];
        for (var row = 0; row < owners.Length; row++)
        {
            var value = reader.ReadText();
            if (value != "" && _numbers.TryAdd(Comparable(value), _values.Count))
            {
                _values.Add(value);
            }

            owners[row] = value == "" ? Nobody : NumberOf(value);
        }

        return owners;
    }

    private int[] OwnersOf(int table)
    {
        if (_owners[table] is { } known)
        {
            return known;
        }

        var key = _whole.Schema.ForeignKeys[_policy.OwnerKeys[table]!.Value];
        var (join, ofParents) = (new IndexReader(_whole).Join(key), OwnersOf(key.Parent));
        var owners = new int[_whole.Manifest.Tables[table].Rows];
        for (var row = 0; row < owners.Length; row++)
        {
            owners[row] = join.ParentOf(row) is var parent and not JoinIndex.NoParent ? ofParents[parent] : Nobody;
        }

        return _owners[table] = owners;
    }

    // One pass for all tenants, so that making a view reads only that tenant's terms.
    private void ReadTerms()
    {
        for (var number = 0; number < _whole.Dictionary.PageCount; number++)
        {
            var page = _whole.Dictionary.Page(number);
            for (var index = 0; index < page.Terms.Length; index++)
            {
                foreach (var entry in page.EntriesAt(index))
                {
                    Note(entry, ((long)number << 32) + index);
                }
            }
        }
    }

    private void Note(TermEntry entry, long place)
    {
        if (!_policy.Owns(entry.Table))
        {
            _sharedTerms.Add(place);
            return;
        }

        var owners = OwnersOf(entry.Table);
        foreach (var row in _whole.Values.ReadPostings(entry).Rows)
        {
            if (owners[row] != Nobody)
            {
                _terms[owners[row]].Add(place);
            }
        }
    }

    /// <summary>Ascending places in the dictionary, each a page and an index on it, kept as gaps.</summary>
    private sealed class TermPlaces
    {
        private ByteWriter _gaps;
        private long _last = -1;

        public void Add(long place)
        {
            if (place != _last)
            {
                _gaps.WriteNumber(place - _last);
                _last = place;
            }
        }

        public List<long> Read()
        {
            var (places, place) = (new List<long>(), -1L);
            for (var reader = new ByteReader(_gaps.Written); !reader.AtEnd;)
            {
                places.Add(place += reader.ReadLong());
            }

            return places;
        }
    }
}
