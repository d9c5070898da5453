using Lathe.Index.Profiles;
using Lathe.Index.Versions;
using Lathe.Matcher.Queries;
using Lathe.Matcher.SchemaMatches;
using Lathe.Matcher.ValueMatches;
using Lathe.Model.Schema;
using Lathe.Ranking;
using Lathe.Text;

namespace Lathe.Matcher.QueryMatches;

/// <summary>Measures a whole draft: its candidates' own signals, and how its names sit with its values.</summary>
internal sealed class DraftSignals(IndexVersion version, KeywordQuery query, List<ValueCandidate> values, Omissions omissions)
{
    private readonly SchemaProfile _profile = version.Profile;
    private readonly HashSet<(int Table, KeywordSet Keywords)> _rowNames =
        [.. values.Where(value => Namesakes.IsName(version.Profile, value)).Select(value => (value.Table, value.Keywords))];
    private readonly bool[] _isPlural = [.. query.Keywords.Select(keyword => Inflections.IsPlural(keyword.Terms[^1]))];

    public Signals Of(Draft draft)
    {
        var signals = new Signals { [Signal.Nodes] = draft.Nodes.Length, [Signal.FreeLinks] = draft.Joins };
        foreach (var position in (draft.LeftOut - StopWordsWithinValues(draft)).Positions)
        {
            signals.Add(omissions.SignalsOf(position));
        }

        foreach (var cue in draft.Cues)
        {
            signals.Add(cue.Signals);
        }

        foreach (var node in draft.Nodes)
        {
            foreach (var cue in node.Cues)
            {
                signals.Add(cue.Signals);
            }

            if (node.Value is { } value)
            {
                signals.Add(value.Signals);
            }

            foreach (var name in node.Names)
            {
                signals.Add(name.Signals);
                MeasureName(name, node, draft, ref signals);
            }
        }

        return signals;
    }

    // Long texts are matched without their stop words, which is no reason to think less of them.
    private KeywordSet StopWordsWithinValues(Draft draft)
    {
        KeywordSet within = default;
        var pieces = draft.LeftOut.Overlaps(query.StopWords) ? draft.Nodes.SelectMany(node => node.Value?.Pieces ?? []) : [];
        foreach (var piece in pieces.Where(piece => KindOf(piece) == ColumnKind.Prose))
        {
            within |= KeywordSet.Range(piece.Keywords.First, piece.Keywords.Last - piece.Keywords.First);
        }

        return within;
    }

    private void MeasureName(SchemaCandidate name, DraftNode node, Draft draft, ref Signals signals)
    {
        if (name.Signals[Signal.DirectedKey] > 0)
        {
            return;
        }

        if (name.Name.IsKey)
        {
            signals[Signal.WrongWay] += IsWrongWay(name, node, draft) ? 1 : 0;
        }
        else if (name.IsFunctionWord)
        {
            // "Who" asks for somebody who has not been named, and "where" for some other place.
            var isNamed = name.Name.Column is null && node.Value?.Pieces.Any(piece => KindOf(piece) == ColumnKind.Name) == true;
            signals[Signal.AnswersWho] -= isNamed ? name.Signals[Signal.AnswersWho] : 0;
            // In "who directed it", the verb names the very column that answers.
            var isMeant =
                name.Name.Column is not null && node.Names.Any(other => other.Name == name.Name && !other.IsFunctionWord);
            signals[Signal.AnswersWho] += isMeant ? 2 * name.Signals[Signal.AnswersWho] : 0;
            signals[Signal.AnswersWhat] -= isNamed ? name.Signals[Signal.AnswersWhat] : 0;
            signals[Signal.AnswersWhere] -= isNamed ? name.Signals[Signal.AnswersWhere] : 0;
            return;
        }

        signals[Signal.FitsQuestion] = FitsQuestion(name.Name) ? 1 : signals[Signal.FitsQuestion];
        signals[Signal.NeedlessGuess] += name.IsGuess && draft.Nodes.Any(IsAskedFor) ? 1 : 0;
        var twin = Array.Find(node.Names, other => other.Name == name.Name && !other.IsFunctionWord);
        signals[Signal.Misplaced] += ReferenceEquals(twin, name) ? 0 : 1;
        if (node.Value is { } value)
        {
            MeasureBesideValue(name, value, ref signals);
        }
        else if (!name.Name.IsKey)
        {
            signals[Signal.LoneColumn] += node.Names.All(other => other.Name.Column is not null) ? 1 : 0;
            signals[Signal.Overlooked] += OverlookedName(name, draft)?.Keywords.Count ?? 0;

            // "Countries bordering bolivia" does mean other countries, and has a word that says how they relate.
            var namesake = draft.Nodes.FirstOrDefault(other => !ReferenceEquals(other, node) && other.Table == node.Table);
            var standsApart = name.Name.Column is null && namesake?.Value is { } named
                && (!query.AreNeighbours(name.Keywords, named.Keywords) || IsPluralBefore(name, named));
            var isRelated = standsApart || name is { IsPlural: true, IsGuess: true } || node.Names.Any(other => other.Name.IsKey);
            signals[Signal.Misplaced] += namesake is not null && !isRelated ? 1 : 0;
        }
    }

    private static bool IsAskedFor(DraftNode node) =>
        node.Names.Any(name =>
            name is { IsGuess: false, IsFunctionWord: false, Name.Column: null } && (node.Value is null || name.IsPlural));

    // So does "places in italy", by its "in".
    private bool IsPluralBefore(SchemaCandidate name, ValueCandidate value) =>
        _isPlural[name.Keywords.Last] && value.Keywords.First > name.Keywords.Last + 1;

    // "Where was she born" asks for the place of birth, and not for its year.
    private bool FitsQuestion(SchemaName name) => query[0].Joined switch
    {
        "where" => SchemaNames.For(version).Places.Contains(name),
        "when" => name.Column is { } column && _profile[name.Table].Kinds[column] == ColumnKind.Date,
        _ => false,
    };

    // "Quebec city" is the city of that name, not any city of the province.
    private ValueCandidate? OverlookedName(SchemaCandidate name, Draft draft) =>
        name.Name.Column is not null || _isPlural[name.Keywords.Last]
            ? null
            : Array.Find(draft.Nodes, node => node.Value is { } value && value.Table != name.Name.Table
                && _rowNames.Contains((name.Name.Table, value.Keywords))
                && query.AreNeighbours(name.Keywords, value.Keywords))?.Value;

    private void MeasureBesideValue(SchemaCandidate name, ValueCandidate value, ref Signals signals)
    {
        var isBeside = query.AreNeighbours(name.Keywords, value.Keywords);
        var described = value.Pieces.FirstOrDefault(piece => name.Name.Column is { } column
            ? piece.Column == column
            : KindOf(piece) is ColumnKind.Name or ColumnKind.Id);
        if (name.Name.Column is null && described is not null && _isPlural[name.Keywords.Last])
        {
            signals[Signal.PluralForOne] += value.Rows.Length == 1 || value.Signals[Signal.Inexact] == 0 ? 1 : 0.5f;
        }
        else if (described is not null && isBeside)
        {
            // Once a word has said which column is meant, its kind no longer counts against it.
            signals[Signal.Described]++;
            if (ColumnSignals.Of(_profile[value.Table], described.Column) is { } kind && signals[kind] > 0)
            {
                signals[kind]--;
            }
        }

        if (name.Name.Column is null)
        {
            signals[Signal.Misplaced] += described is not null && !isBeside ? 1 : 0;
            signals[Signal.IdleWord] += described is not null && name.Similarity < Meanings.Derived ? 1 : 0;
            var narrows = described is null && isBeside && KindOf(value.Pieces[0]) != ColumnKind.Prose;
            signals[Signal.Narrowed] += narrows && name.Signals[Signal.Outdone] == 0 ? 1 : 0;
        }
        else if (described is null && value.Pieces.Any(piece => KindOf(piece) == ColumnKind.Name))
        {
            signals[Signal.OwnAttribute] += name.Signals[Signal.Outdone] == 0 ? 1 : 0;
        }
    }

    /// <summary>
    /// In "who reports to nancy" Nancy is the row referred to. In "who does nancy report to" and "manager of nancy" she is
    /// the row that holds the key. Only a key to its own table leaves a choice.
    /// </summary>
    private bool IsWrongWay(SchemaCandidate key, DraftNode holder, Draft draft)
    {
        var next = key.Keywords.Last + 1;
        var follower = draft.Nodes.FirstOrDefault(node =>
            node.Table == holder.Table
            && node.Value is { } value
            && value.Keywords.First >= next
            && query.AreNeighbours(key.Keywords, value.Keywords));
        if (follower is null)
        {
            return holder.Value is null && draft.Nodes.Any(node => node.Table == holder.Table && node.Value is not null);
        }

        var endsInPreposition =
            StopWords.Contains(query[key.Keywords.Last].Terms[^1]) || query[next].Joined is "by" or "to" or "from" or "under";
        var followsSubject = holder.Names.Any(other => other.Keywords.Last < key.Keywords.First) && query[next].Joined != "of";
        var followerIsReferredTo = endsInPreposition || followsSubject;
        return followerIsReferredTo == (follower == holder);
    }

    private ColumnKind KindOf(Piece piece) => _profile[piece.Table].Kinds[piece.Column];
}
