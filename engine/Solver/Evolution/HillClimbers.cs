using Timetabling.Solver.Boards;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Evolution;

/// <summary>
/// The five hill climbing operators of Chaudhuri and De, which work on the best genome of a generation. Each picks one event,
/// and tries every value of one field of its gene. "Change day" picks any event, and the four that "fix" pick one left out.
/// </summary>
/// <param name="fitness">The lower, the better.</param>
internal sealed class HillClimbers(ProblemData data, Encoding encoding, TimetableBuilder builder, Func<Genome, double> fitness)
{
    private static readonly (GeneticOperators Climber, GeneField Field)[] Fixes =
    [
        (GeneticOperators.FixTeacher, GeneField.Teachers),
        (GeneticOperators.FixClassroom, GeneField.Room),
        (GeneticOperators.FixRoom, GeneField.Room),
        (GeneticOperators.FixDay, GeneField.Day),
    ];

    /// <summary>Runs once each of the climbers that are among the operators.</summary>
    public Genome Climb(Genome best, GeneticOperators operators, ref Rng rng)
    {
        if (operators.HasFlag(GeneticOperators.ChangeDay))
        {
            best = TryAll(best, rng.Below(data.Events), GeneField.Day);
        }

        foreach (var (climber, field) in Fixes)
        {
            if (!operators.HasFlag(climber) || best.Standing.Unplaced == 0)
            {
                continue;
            }

            var events = EventsToFix(best, climber);
            if (events.Length > 0)
            {
                best = TryAll(best, events[rng.Below(events.Length)], field);
            }
        }

        return best;
    }

    private int[] EventsToFix(Genome genome, GeneticOperators climber)
    {
        var leftOut = builder.LeftOutBy(genome.Genes);
        return climber == GeneticOperators.FixClassroom ? [.. leftOut.Where(e => IsInAClosedRoom(e, genome.Genes[e]))] : leftOut;
    }

    private bool IsInAClosedRoom(int e, ulong gene) =>
        encoding.Room(e, gene) is { } room && encoding.Starts(e, gene).Any(period => data.Survey.Openings.IsClosed(period, room));

    /// <summary>Tries each other value of one field of one gene, and keeps any that is better.</summary>
    private Genome TryAll(Genome best, int e, GeneField field)
    {
        var choices = encoding.Choices(e, field);
        var original = Gene.Choice(best.Genes[e], field, choices);
        for (var choice = 0; choice < choices && builder.GoesOn; choice++)
        {
            if (choice == original)
            {
                continue;
            }

            var gene = Gene.With(best.Genes[e], field, choice, choices);
            var tried = builder.Evaluate(best.Genes.SetItem(e, gene));
            if (fitness(tried) < fitness(best))
            {
                best = tried;
            }
        }

        return best;
    }
}
