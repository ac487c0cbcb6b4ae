using Timetabling.Model;
using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.Evolution;

/// <summary>The memetic method's crossover, which works on two timetables rather than on genomes.</summary>
internal static class Recombination
{
    // The mate gives one in so many of the periods. A larger part would mix the parents more, and leave more events to place.
    private const int PeriodsForOneOfTheMates = 3;

    /// <summary>
    /// A child that has the mate's events in a random run of periods. Every other event stays where the parent has it, or is
    /// left out if that is within the run. The child may have clashes, which loading it on a board removes.
    /// </summary>
    public static Timetable Of(Timetable parent, Timetable mate, int periods, ulong seed)
    {
        var length = Math.Max(1, periods / PeriodsForOneOfTheMates);
        var first = new Rng(seed).Below(periods - length + 1);
        bool IsInTheRun(Placement? at) => at is not null && at.Period >= first && at.Period < first + length;

        Placement? Inherited(int e)
        {
            if (IsInTheRun(mate[e]))
            {
                return mate[e];
            }

            return IsInTheRun(parent[e]) ? null : parent[e];
        }

        return parent with { Placements = [.. Enumerable.Range(0, parent.Placements.Length).Select(Inherited)] };
    }
}
