namespace Timetabling.Solver.Fuzzy;

/// <summary>A linguistic term over [0, 1]. Inputs use the middle three.</summary>
internal enum LinguisticTerm
{
    VerySmall,
    Small,
    Medium,
    High,
    VeryHigh,
}
