using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Evolution;

/// <summary>The micro-GA and the five hill climbers, which work on the best genome of a generation.</summary>
/// <param name="fitness">The lower, the better.</param>
internal sealed class Climbers(ProblemData data, Encoding encoding, TimetableBuilder builder, Func<Genome, double> fitness)
{
    private const int MicroPopulation = 5;
    private const int MicroGenerations = 2;

    public Genome Climb(Genome best, GeneticOperators operators, ref Rng rng)
    {
        best = operators.HasFlag(GeneticOperators.MicroGa) ? MicroGa(best, ref rng) : best;
        best = operators.HasFlag(GeneticOperators.ChangeDay) ? TryAll(best, rng.Below(data.Events), GeneField.Day) : best;
        foreach (
            var (climber, field) in (ReadOnlySpan<(GeneticOperators, GeneField)>)
                [
                    (GeneticOperators.FixTeacher, GeneField.Teachers),
                    (GeneticOperators.FixClassroom, GeneField.Room),
                    (GeneticOperators.FixRoom, GeneField.Room),
                    (GeneticOperators.FixDay, GeneField.Day),
                ]
        )
        {
            if (operators.HasFlag(climber) && best.Standing.Unplaced > 0)
            {
                builder.Show(best.Genes);
                var genes = best.Genes;
                int[] stuck =
                [
                    .. builder
                        .Unplaced.ToArray()
                        .Where(e => climber != GeneticOperators.FixClassroom || IsInAClosedRoom(e, genes[e]))
                        .Order(),
                ];
                best = stuck.Length == 0 ? best : TryAll(best, stuck[rng.Below(stuck.Length)], field);
            }
        }

        return best;
    }

    private bool IsInAClosedRoom(int e, ulong gene) =>
        encoding.Room(e, gene) is { } room
        && encoding.Starts(e, gene).Any(period => data.Survey.Openings.IsClosed(period, room));

    /// <summary>Tries each other value of one field of one gene, and keeps any that is better.</summary>
    private Genome TryAll(Genome best, int e, GeneField field)
    {
        var choices = encoding.Choices(e, field);
        var original = Gene.Choice(best.Genes[e], field, choices);
        for (var choice = 0; choice < choices && builder.GoesOn; choice++)
        {
            if (
                choice != original
                && builder.Evaluate(best.Genes.SetItem(e, Gene.With(best.Genes[e], field, choice, choices))) is var tried
                && fitness(tried) < fitness(best)
            )
            {
                best = tried;
            }
        }

        return best;
    }

    /// <summary>Evolves a few small changes to a genome, by crossover alone, so that good ones combine.</summary>
    private Genome MicroGa(Genome best, ref Rng rng)
    {
        builder.Show(best.Genes);
        int[] stuck = [.. builder.Unplaced.ToArray().Order()];
        var members = new List<Genome>();
        for (var born = 0; born < MicroPopulation * MicroGenerations && builder.GoesOn; born++)
        {
            var genes =
                born < MicroPopulation
                    ? Nudged(best.Genes, stuck, ref rng)
                    : [.. Breeding.Uniform(members[0].Genes, members[1 + rng.Below(MicroPopulation - 1)].Genes, ref rng)];
            members = [.. members.Append(builder.Evaluate(genes)).OrderBy(fitness).Take(MicroPopulation)];
        }

        return members is [var first, ..] && fitness(first) <= fitness(best) ? first : best;
    }

    /// <summary>
    /// One gene, often that of an event left out, with a new priority and, as often as not, one other field changed too.
    /// </summary>
    private ImmutableArray<ulong> Nudged(ImmutableArray<ulong> genes, int[] stuck, ref Rng rng)
    {
        const int Values = 1 << 15;
        var e = stuck.Length > 0 && rng.Below(2) == 0 ? stuck[rng.Below(stuck.Length)] : rng.Below(data.Events);
        var other = (GeneField)Math.Min(rng.Below(6), (int)GeneField.Priority);
        other = encoding.Choices(e, other) > 1 ? other : GeneField.Day;
        return genes.SetItem(
            e,
            Gene.With(Gene.With(genes[e], GeneField.Priority, rng.Below(Values), Values), other, rng.Below(Values), Values)
        );
    }
}
