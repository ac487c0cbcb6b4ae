using Timetabling.Solver.Primitives;

namespace Timetabling.Solver.General.Moves;

/// <summary>
/// The moves of one event. Each works on the board's draft, and says whether it found a change within an allowance.
/// </summary>
internal sealed class Relocations(GeneralBoard board, Placer placer, SectionMoves sections)
{
    // A move hopes to find other sections for at most this many people. Each is a search, and one failure may waste them all.
    private const int MostPeopleResectioned = 20;

    private readonly Draft draft = board.Draft;

    /// <summary>To another time, or another venue, that is free.</summary>
    public bool Relocate(int e, long allowance, bool keepsTime, ref Rng rng)
    {
        var lifted = placer.Lift(e, ref allowance);
        var budget = allowance - draft.Change;
        if (keepsTime && lifted.Former.IsSomewhere)
        {
            return placer.TryTime(lifted, lifted.Former.Option, budget, isNewVenue: true, Terms.Usual, ref rng);
        }

        placer.Scan.Scan(e, Terms.Usual);
        return placer.TryFreeTimes(lifted, budget, mustMove: true, ref rng);
    }

    /// <summary>To a time at which some of its students have a clash, which they then mend by changing sections.</summary>
    public bool RelocateAndResection(int e, long allowance, ref Rng rng)
    {
        var lifted = placer.Lift(e, ref allowance);
        var budget = allowance - draft.Change;
        var scan = placer.Scan;
        scan.Scan(e, Terms.Mending);
        placer.SelectTimes(e, budget, mostBlockers: 0, mostMended: MostPeopleResectioned * board.Data.ClashCost, ref rng);
        for (var looks = 0; looks < Placer.MostTimesPriced && scan.Draw(ref rng) is >= 0 and var option; looks++)
        {
            var mended = (long)scan.MendableAt(option);
            var isElsewhere = option != lifted.Former.Option;
            if (isElsewhere && placer.TryTime(lifted, option, budget + mended, isNewVenue: false, Terms.Mending, ref rng))
            {
                return draft.Change <= allowance || sections.MendClashes(e, allowance, mended, ref rng);
            }
        }

        return false;
    }
}
