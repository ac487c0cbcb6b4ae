namespace Timetabling.Solver.Boards;

/// <summary>What <see cref="IMoves.Propose"/> promises of the change that it quotes. The tests hold each board to it.</summary>
internal enum QuoteAccuracy
{
    /// <summary>If the move is made, this is its change.</summary>
    Exact,

    /// <summary>The dear checks are left until the move is tried, and this is the best that they could turn out.</summary>
    LowerBound,

    /// <summary>
    /// Nothing: the move may turn out better or worse. One that is quoted too high may be passed over though it would have been
    /// accepted, which weakens the search but cannot make a cost wrong.
    /// </summary>
    Estimate,
}
