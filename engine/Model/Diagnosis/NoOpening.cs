using Timetabling.Model.Rules;
using static Timetabling.Model.Phrases;

namespace Timetabling.Model.Diagnosis;

/// <summary>An event that fits no room or no period, even alone.</summary>
internal static class NoOpening
{
    public static IEnumerable<Finding> Find(Survey survey)
    {
        for (var e = 0; e < survey.Problem.Events.Length; e++)
        {
            if (survey.Openings.Periods[e].IsEmpty)
            {
                yield return Explain(survey, e);
            }
        }
    }

    private static Finding Explain(Survey survey, int e)
    {
        var (problem, openings) = (survey.Problem, survey.Openings);
        var held = problem.Events[e];
        var rules = Cite(openings.RulesOn(e));
        Finding Found(string kind, string fault, string remedy) =>
            new(kind, $"The {problem.NameEvents(e)} {fault}.", remedy, [e], 1);

        if (
            held is Exam exam
            && !problem.Periods.IsEmpty
            && problem.Periods.Max(period => period.Minutes) is var longest
            && exam.Minutes > longest
        )
        {
            return Found(
                "no_period",
                $"lasts {exam.Minutes} minutes, but the longest period has {longest}",
                "Lengthen a period, or shorten the exam."
            );
        }

        if (!Enumerable.Range(0, problem.Periods.Length).Any(period => problem.FitsAt(e, period)))
        {
            return Found(
                "no_period",
                $"lasts {Count(problem.LengthOf(e), "period")}, but no day has so many without a break",
                "Shorten it or, if the time between periods is no real break, raise changeover in the weights table."
            );
        }

        if (openings.AllowedStarts(e).Count == 0)
        {
            return Found(
                "no_period",
                $"has no period that its rules allow and that is long enough{rules}",
                "Remove one of the rules, or give it a weight."
            );
        }

        if (openings.EquippedRooms[e].IsEmpty)
        {
            return openings.RulesOn(e).OfType<PinnedRoom>().Any()
                ? Found("no_room", $"has no room that meets all its pins and has its features{rules}", "Pin it to another room.")
                : Found(
                    "no_room",
                    $"needs a room with {List(held.Features)}, and there is none",
                    "Add the features to a room, or drop them here."
                );
        }

        var seats = openings.MostSeats(e);
        var rooms = Math.Min(held.MostRooms, openings.EquippedRooms[e].Length);
        if (seats < held.Size && problem.MustSeatEveryone)
        {
            var largest =
                rooms == 1 ? "the largest room that it may use seats" : $"the {rooms} largest rooms that it may use seat";
            var remedy =
                rooms < openings.EquippedRooms[e].Length && problem.SharesRooms
                    ? "Raise its max_rooms, or add a larger room."
                    : "Add a larger room, or divide it.";
            return Found("no_room", $"has {Count(held.Size, "student")}, but {largest} {seats:N0}{rules}", remedy);
        }

        if (!openings.AllowedStarts(e).Any(period => openings.IsStaffed(e, period)))
        {
            var absences = problem
                .Rules.OfType<UnavailableTeacher>()
                .Where(rule => rule.IsHard && held.PossibleTeachers.Contains(rule.Teacher));
            return Found(
                "no_teacher",
                $"needs {held.TeacherCount} of {problem.NameTeachers(held.PossibleTeachers)}, "
                    + "who are unavailable whenever it could be held"
                    + Cite([.. openings.RulesOn(e), .. absences]),
                "Name another teacher, or free a period."
            );
        }

        var closures = problem
            .Rules.OfType<UnavailableRoom>()
            .Where(rule => rule.IsHard && openings.EquippedRooms[e].Contains(rule.Room));
        return Found(
            "no_room",
            $"fits only rooms that are unavailable in every period open to it{Cite([.. openings.RulesOn(e), .. closures])}",
            "Free a room, or allow it another period."
        );
    }
}
