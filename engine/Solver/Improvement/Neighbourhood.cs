namespace Timetabling.Solver.Improvement;

/// <summary>
/// N1 to N11 of Abdullah, Burke and McCollum, numbered as in their paper and in --neighbourhoods. The "worst" event of a
/// share is the one with the highest penalty in a random sample of that share of the events.
/// </summary>
internal enum Neighbourhood
{
    /// <summary>N1, the swap or 2-exchange: two random events change periods with each other.</summary>
    SwapEvents = 1,

    /// <summary>N2, the simple move or 1-move: a random event goes to a random period that it fits.</summary>
    MoveEvent = 2,

    /// <summary>N3, the timeslot swap: two random periods exchange all their events.</summary>
    SwapPeriods = 3,

    /// <summary>
    /// N4, the timeslot shift or insertion: one period's events go to a later period, and those of each period up to that
    /// one go one earlier. From the first to the third, A B C D becomes B C A D.
    /// </summary>
    ShiftPeriods = 4,

    /// <summary>N5, a penalty-directed move: the worst event of 10% goes to a random period that it fits.</summary>
    MoveWorstOf10Percent = 5,

    /// <summary>N6: as N5, with the worst of 20%.</summary>
    MoveWorstOf20Percent = 6,

    /// <summary>N7, a best-improvement move: the worst event of 10% goes to the cheapest of its other periods.</summary>
    BestMoveOfWorstOf10Percent = 7,

    /// <summary>N8: as N7, with the worst of 20%.</summary>
    BestMoveOfWorstOf20Percent = 8,

    /// <summary>
    /// N9, the Kempe chain interchange of Thompson and Dowsland: a random event goes to a random other period, the events
    /// that it would clash with there come the other way, and so on until nothing clashes.
    /// </summary>
    KempeChain = 9,

    /// <summary>N10: as N9, from the worst event of 5%.</summary>
    KempeChainOfWorstOf5Percent = 10,

    /// <summary>N11: as N10, with the worst of 20%. The paper says "as N9", but N9 takes no sample.</summary>
    KempeChainOfWorstOf20Percent = 11,
}
