using Timetabling.Formats.Tables;
using Timetabling.Formats.Tables.Reading;
using Timetabling.Model;
using Timetabling.Model.Definitions;

namespace Timetabling.Formats.Courses;

/// <summary>Reads a week of courses from an officer's tables.</summary>
internal static class CourseTables
{
    public static Schema[] Schemas { get; } =
    [
        CoursePeriods.Schema,
        RoomTable.ForCourses,
        EventTable.Schema,
        EventTeachers.Schema,
        CourseCatalogue.Schema,
        CourseEnrolments.Schema,
        CourseGroups.Schema,
        CourseRules.Schema,
        PreferenceTable.Schema,
        TravelTable.Schema,
        WeightTable.Schema,
    ];

    public static CourseProblem Read(Book book)
    {
        var limits = WeightTable.LimitsOf(CostKinds.OfCourses);
        limits["changeover"] = Limits.MinutesInADay;
        var weights = new WeightTable(book.Optional(WeightTable.Schema), limits, weekdays: ["week_starts"]);
        var periods = new CoursePeriods(book.Required(CoursePeriods.Schema), weights["changeover"], weights["week_starts"]);
        var rooms = RoomTable.Read(book.Required(RoomTable.ForCourses));
        var events = new EventTable(book, rooms, periods);
        var problem = CourseEnrolments.Read(book, events, events.Problem);

        // Rules that name something from a bad row would only add faults that are not theirs.
        var isSound = !book.Faults.Any;
        var rules = book.Optional(CourseRules.Schema);
        var preferences = book.Optional(PreferenceTable.Schema);
        var travel = book.Optional(TravelTable.Schema);
        if (isSound)
        {
            problem = problem with
            {
                Rules = [.. problem.Rules, .. new CourseRules(problem, events).Read(rules)],
                Preferences = PreferenceTable.Read(preferences, problem, events),
                Journeys = TravelTable.Read(travel, rooms),
            };
        }

        problem = problem with { Weights = weights.Adjust(CourseWeights.UsualFor(problem), CostKinds.OfCourses, problem) };
        book.Close(Schemas, CourseResult.Schema);
        return problem;
    }
}
