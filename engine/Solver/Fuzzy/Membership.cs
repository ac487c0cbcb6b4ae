namespace Timetabling.Solver.Fuzzy;

/// <summary>The membership functions: how far a number from 0 to 1 counts as small, medium or high.</summary>
internal static class Membership
{
    /// <summary>Full membership. Degrees are fixed-point, so that every machine ranks events alike.</summary>
    public const int Full = 1 << 16;

    /// <summary>
    /// Small falls from 0 to the centre point, medium peaks on it, and high rises from it to 1; "very" squares. A centre
    /// point of 0 or 1 narrows small or high to that one value.
    /// </summary>
    public static int Degree(LinguisticTerm term, double centre, double x)
    {
        var small =
            x <= 0 ? 1
            : x >= centre ? 0
            : 1 - (x / centre);
        var high =
            x >= 1 ? 1
            : x <= centre ? 0
            : (x - centre) / (1 - centre);
        var degree = term switch
        {
            LinguisticTerm.VerySmall => small * small,
            LinguisticTerm.Small => small,
            LinguisticTerm.Medium => x == centre ? 1 : 1 - small - high,
            LinguisticTerm.High => high,
            _ => high * high,
        };
        return (int)((degree * Full) + 0.5);
    }
}
