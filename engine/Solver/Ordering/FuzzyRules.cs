using Timetabling.Solver.Fuzzy;
using static Timetabling.Solver.Fuzzy.LinguisticTerm;

namespace Timetabling.Solver.Ordering;

/// <summary>
/// The fuzzy models' rule tables: how hard an event is, for each mix of small, medium and high inputs. Across a row, the last
/// input is small, medium and high. The comment beside the row gives the inputs before it.
/// </summary>
/// <remarks>
/// The two-input tables are from Asmuni et al., "An Investigation of Fuzzy Multiple Heuristic Orderings in the Construction
/// of University Examination Timetables". The 27 rules are from their "Fuzzy Multiple Heuristic Ordering for Course
/// Timetabling".
/// </remarks>
internal static class FuzzyRules
{
    public static ImmutableArray<LinguisticTerm> DegreeAndEnrolment =>
        [
            VerySmall, Small, Medium, // Small degree
            Small, Medium, High, // Medium degree
            Medium, High, VeryHigh, // High degree
        ];

    /// <summary>The second input is the enrolment or the degree. A small saturation means that few periods are left.</summary>
    public static ImmutableArray<LinguisticTerm> SaturationAndAnother =>
        [
            Medium, High, VeryHigh, // Small saturation
            Small, Medium, High, // Medium saturation
            VerySmall, Small, Medium, // High saturation
        ];

    public static ImmutableArray<LinguisticTerm> DegreeEnrolmentAndSaturation =>
        [
            Small, VerySmall, VerySmall, // Small degree, small enrolment
            Small, Small, VerySmall, // Small degree, medium enrolment
            High, Small, Small, // Small degree, high enrolment
            Small, Small, VerySmall, // Medium degree, small enrolment
            High, Medium, Medium, // Medium degree, medium enrolment
            High, Medium, Medium, // Medium degree, high enrolment
            Medium, Small, Small, // High degree, small enrolment
            High, Medium, Medium, // High degree, medium enrolment
            VeryHigh, High, Medium, // High degree, high enrolment
        ];
}
