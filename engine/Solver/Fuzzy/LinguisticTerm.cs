namespace Timetabling.Solver.Fuzzy;

/// <summary>
/// The name of a fuzzy set over [0, 1], as in the rule "if the enrolment is high, the difficulty is very high". A rule's inputs
/// use only Small, Medium and High.
/// </summary>
internal enum LinguisticTerm
{
    VerySmall,
    Small,
    Medium,
    High,
    VeryHigh,
}
