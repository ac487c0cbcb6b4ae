namespace Timetabling.Solver.Planning;

/// <summary>
/// When annealing goes back to an island's best timetable. It may wander among cheap timetables that leave a few events out,
/// and none of those counts as better.
/// </summary>
internal static class Restarts
{
    // From this point in a run it polishes the best that it has met. Sooner would leave more time for that, and less to explore.
    private const double SettlesFrom = 0.9;

    // From this point it also goes back whenever leaving events out has stopped paying. Before it, a tight week needs them
    // out in order to find its shape.
    private const double ReturnsFrom = 0.5;

    /// <summary>Whether a slice is so near the end of annealing that an ejected event would hardly find its way back.</summary>
    public static bool IsSettling(Slice slice) => slice.Search.Method == Method.Anneal && slice.To > SettlesFrom;

    /// <summary>The timetable that a slice goes on from: where the last one ended, or the island's best.</summary>
    public static Candidate StartOf(Slice slice, Island island)
    {
        var beginsToSettle = IsSettling(slice) && slice.From <= SettlesFrom;
        var mayReturn = slice.Search.Method == Method.Anneal && slice.From >= ReturnsFrom;
        return beginsToSettle || (mayReturn && EjectionHasStoppedPaying(island)) ? island.Best : island.Current;
    }

    /// <summary>Each event that is out must save more than the first temperature, which is about a move's mean rise.</summary>
    private static bool EjectionHasStoppedPaying(Island island)
    {
        var ejected = island.Current.Standing.Unplaced - island.Best.Standing.Unplaced;
        var saved = island.Best.Standing.Cost - island.Current.Standing.Cost;
        return island.Schedule is { } cooling && ejected > 0 && saved <= cooling.First * ejected;
    }
}
