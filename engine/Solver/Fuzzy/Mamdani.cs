using System.Numerics;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Fuzzy;

/// <summary>Mamdani inference: min for "and" and for implication, max to aggregate, and the centroid as the result.</summary>
internal sealed class Mamdani
{
    // The output's universe is sampled at 0, 0.01, ... 1.
    private const int Steps = 100;

    // An input is small, medium or high. The output may also be very small or very high.
    private const int InputTerms = 3;
    private const int OutputTerms = 5;

    private static readonly int[] Positions = [.. Enumerable.Range(0, Grid<int>.Padded(Steps + 1))];

    private readonly ImmutableArray<LinguisticTerm> rules;
    private readonly ImmutableArray<double> centres;

    // For each output term, its membership at each step.
    private readonly Grid<int> shapes = new(OutputTerms, Steps + 1);

    /// <param name="rules">The output term for each mix of small, medium and high, the last input varying fastest.</param>
    /// <param name="centres">The centre point of each input, then of the output.</param>
    public Mamdani(ImmutableArray<LinguisticTerm> rules, ImmutableArray<double> centres)
    {
        this.rules = rules;
        this.centres = centres;
        for (var term = 0; term < OutputTerms; term++)
        {
            for (var step = 0; step <= Steps; step++)
            {
                shapes[term, step] = Membership.Degree((LinguisticTerm)term, centres[^1], (double)step / Steps);
            }
        }
    }

    /// <summary>The crisp output, from 0 to 1, for inputs from 0 to 1.</summary>
    public double Infer(params ReadOnlySpan<double> inputs)
    {
        Span<int> degrees = stackalloc int[InputTerms * inputs.Length];
        for (var input = 0; input < inputs.Length; input++)
        {
            for (var term = 0; term < InputTerms; term++)
            {
                var degree = Membership.Degree(LinguisticTerm.Small + term, centres[input], inputs[input]);
                degrees[(InputTerms * input) + term] = degree;
            }
        }

        Span<int> strengths = stackalloc int[OutputTerms];
        Fire(degrees, rule: 0, Membership.Full, strengths);
        return Centroid(strengths);
    }

    /// <summary>
    /// Follows every rule that the inputs so far leave some strength in, and keeps each output term's strongest.
    /// </summary>
    private void Fire(ReadOnlySpan<int> degreesLeft, int rule, int strength, Span<int> strengths)
    {
        if (degreesLeft.IsEmpty)
        {
            strengths[(int)rules[rule]] = Math.Max(strengths[(int)rules[rule]], strength);
            return;
        }

        for (var term = 0; term < InputTerms; term++)
        {
            if (degreesLeft[term] > 0)
            {
                Fire(degreesLeft[InputTerms..], (InputTerms * rule) + term, Math.Min(strength, degreesLeft[term]), strengths);
            }
        }
    }

    /// <summary>The centre of gravity of the output terms' outline, each term being cut off at its strength.</summary>
    private double Centroid(ReadOnlySpan<int> strengths)
    {
        var area = Vector<int>.Zero;
        var moment = Vector<int>.Zero;
        for (var i = 0; i < Positions.Length; i += Vector<int>.Count)
        {
            var height = Vector<int>.Zero;
            for (var term = 0; term < OutputTerms; term++)
            {
                var clipped = Vector.Min(new Vector<int>(strengths[term]), Vectors.Load<int>(shapes.Row(term), i));
                height = Vector.Max(height, clipped);
            }

            area += height;
            moment += height * Vectors.Load<int>(Positions, i);
        }

        return (double)Vector.Sum(moment) / Vector.Sum(area) / Steps;
    }
}
