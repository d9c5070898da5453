using Lathe.Model.Matches;
using Lathe.Model.Schema;
using Lathe.Networker.Figures;
using Lathe.Ranking;

namespace Lathe.Tuning;

/// <summary>
/// Fits weights so that the right readings get the largest share of their case's score (a softmax loss), by AdaGrad. A weight is
/// its starting value, plus a part that phrases and sentences share, plus a part of its style's own. Both parts are drawn
/// to zero.
/// </summary>
internal sealed class Descent
{
    private const int Epochs = 10;
    private const float StepSize = 0.12f;
    private const float SharedPull = 2f;
    private const float OwnPull = 7f;
    private const float KeywordPull = 5f;

    // A right reading of a question is to win by this much, which makes the weights hold better on other databases.
    private const float Margin = 1.5f;

    // A feature that fewer databases have would be knowledge of those databases.
    private const int FewestDatabases = 4;
    private const float Negligible = 0.02f;

    private readonly Examples _examples;
    private readonly List<Example> _taught;
    private readonly float[][] _weights;
    private readonly Part _shared;
    private readonly Part[] _own;

    private Descent(Examples examples, RankingModel start, Func<Case, bool> includes)
    {
        var styles = Enum.GetValues<QueryStyle>();
        foreach (var feature in styles.SelectMany(style => start[style].Features.Keys))
        {
            examples.NumberOf(feature);
        }

        (_examples, _taught) = (examples, [.. examples.All.Where(example => example.Teaches && includes(example.Case))]);
        _weights = Array.ConvertAll(styles, style => examples.Features.Select(feature => start[style][feature]).ToArray());
        _shared = NewPart(example => example.Style != QueryStyle.Keywords, SharedPull);
        _own = Array.ConvertAll(styles, style =>
            NewPart(example => example.Style == style, style == QueryStyle.Keywords ? KeywordPull : OwnPull)
        );
    }

    public static RankingModel Fit(Examples examples, RankingModel start, Func<Case, bool> includes)
    {
        var descent = new Descent(examples, start, includes);
        var random = new Random(1);
        var order = descent._taught.ToArray();
        var (slopes, touched) = (new float[examples.Features.Count], new List<int>());
        for (var epoch = 0; epoch < Epochs; epoch++)
        {
            random.Shuffle(order);
            Array.ForEach(order, example => descent.Step(example, slopes, touched, StepSize * (1 - (0.7f * epoch / Epochs))));
        }

        return new RankingModel(descent.WeightsOf);
    }

    /// <summary>The features that tell an example's readings apart.</summary>
    private static IEnumerable<int> Telling(Example example) =>
        example.Readings.SelectMany(reading => reading.Features).Distinct();

    private Part NewPart(Func<Example, bool> includes, float pull)
    {
        var count = _examples.Features.Count;
        var (uses, databases) = (new float[count], new int[count]);
        foreach (var database in _taught.Where(includes).GroupBy(example => example.Case.Database))
        {
            foreach (var (feature, times) in database.SelectMany(Telling).CountBy(feature => feature))
            {
                (uses[feature], databases[feature]) = (uses[feature] + times, databases[feature] + 1);
            }
        }

        // The pull is spread over the steps that touch a feature. One with no pull is not fitted.
        return new Part(
            new float[count],
            new float[count],
            [.. uses.Select((times, feature) => databases[feature] < FewestDatabases ? 0 : pull / times)]
        );
    }

    private void Step(Example example, float[] slopes, List<int> touched, float size)
    {
        var weights = _weights[(int)example.Style];
        var margin = example.Style == QueryStyle.Keywords ? 0 : Margin;
        var scores = example.Readings.ConvertAll(reading => reading.Dot(weights) - (reading.IsRight ? margin : 0));
        var best = scores.Max();
        var bestRight = scores.Where((_, i) => example.Readings[i].IsRight).Max();
        var all = scores.Sum(score => Math.Exp(score - best));
        var right = scores.Where((_, i) => example.Readings[i].IsRight).Sum(score => Math.Exp(score - bestRight));
        touched.Clear();
        foreach (var (i, reading) in example.Readings.Index())
        {
            var excess =
                example.Case.Weight
                * ((Math.Exp(scores[i] - best) / all) - (reading.IsRight ? Math.Exp(scores[i] - bestRight) / right : 0));
            for (var j = 0; j < reading.Features.Length; j++)
            {
                if (slopes[reading.Features[j]] == 0)
                {
                    slopes[reading.Features[j]] = float.Epsilon;
                    touched.Add(reading.Features[j]);
                }

                slopes[reading.Features[j]] += (float)(excess * reading.Values[j]);
            }
        }

        foreach (var feature in touched)
        {
            weights[feature] += _own[(int)example.Style].Move(feature, slopes[feature], size);
            var change = example.Style == QueryStyle.Keywords ? 0 : _shared.Move(feature, slopes[feature], size);
            _weights[(int)QueryStyle.Phrase][feature] += change;
            _weights[(int)QueryStyle.Sentence][feature] += change;
            slopes[feature] = 0;
        }
    }

    private Weights WeightsOf(QueryStyle style) =>
        RankingModel.WeightsOf(
            _examples
                .Features.Zip(_weights[(int)style])
                .Where(entry => Math.Abs(entry.Second) >= Negligible)
                .ToDictionary(entry => entry.First, entry => MathF.Round(entry.Second, 2))
        );

    private sealed record Part(float[] Values, float[] Squares, float[] Pulls)
    {
        /// <summary>Returns how far the value moved.</summary>
        public float Move(int feature, float slope, float size)
        {
            if (Pulls[feature] == 0)
            {
                return 0;
            }

            slope += Pulls[feature] * Values[feature];
            Squares[feature] += slope * slope;
            var change = -size * slope / MathF.Sqrt(0.05f + Squares[feature]);
            Values[feature] += change;
            return change;
        }
    }
}
