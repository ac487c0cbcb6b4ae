using Timetabling.Formats.Tables;
using Timetabling.Formats.Tables.Reading;
using Timetabling.Model;
using Timetabling.Model.Definitions;

namespace Timetabling.Formats.Courses;

/// <summary>Reads a week of courses from an officer's tables.</summary>
internal static class CourseTables
{
    // The names in the weights table that are no cost's.
    public const string Changeover = "changeover";
    public const string WeekStarts = "week_starts";
    public const string TermWeeks = "term_weeks";
    public const string AveragedCostStep = "averaged_cost_step";

    public static Schema[] Schemas { get; } =
    [
        CoursePeriods.Schema,
        PatternTable.Schema,
        RoomTable.ForCourses,
        EventTable.Schema,
        EventTeachers.Schema,
        CourseCatalogue.Schema,
        CourseEnrolments.Schema,
        CourseGroups.Schema,
        CourseRules.Schema,
        PreferenceTable.Schema,
        TravelTable.Schema,
        RoomChoices.Schema,
        WeightTable.Schema,
    ];

    public static CourseProblem Read(Book book)
    {
        var limits = WeightTable.LimitsOf(CostKinds.OfCourses);
        limits[Changeover] = Limits.MinutesInADay;
        limits[TermWeeks] = Weeks.Last;
        limits[AveragedCostStep] = Limits.Weight;
        var weights = new WeightTable(book.Optional(WeightTable.Schema), limits, weekdays: [WeekStarts]);
        var isExport = EventTableShape.IsExport(book);
        var needsPatterns = !book.HasSheetFor(CoursePeriods.Schema) && EventTableShape.NamesPatterns(book);
        var needsPeriods = !isExport && !needsPatterns && !book.HasSheetFor(PatternTable.Schema);
        var periodTable = needsPeriods ? book.Required(CoursePeriods.Schema) : book.Optional(CoursePeriods.Schema);
        var patterns = new PatternTable(needsPatterns ? book.Required(PatternTable.Schema) : book.Optional(PatternTable.Schema));
        var periods = new CoursePeriods(periodTable, patterns, weights[Changeover], weights[WeekStarts], book.Faults);
        var hasRooms = !isExport || book.HasSheetFor(RoomTable.ForCourses);
        var events = new EventTable(
            book,
            hasRooms ? RoomTable.Read(book.Required(RoomTable.ForCourses)) : null,
            periods,
            patterns
        );
        var problem = CourseEnrolments.Read(book, events, isNeeded: !isExport);
        if (isExport)
        {
            WarnOfMissingTables(book, hasRooms);
        }

        // Rules that name something from a bad row would only add faults that are not theirs.
        var isSound = !book.Faults.Any;
        var rules = book.Optional(CourseRules.Schema);
        var preferences = book.Optional(PreferenceTable.Schema);
        var travel = book.Optional(TravelTable.Schema);
        var choices = RoomChoices.Find(book);
        if (isSound)
        {
            var meetings = new WeeklyMeetings(events, problem);
            problem = RoomChoices.AddTo(events.Rooms.WithSeats(meetings.Problem), choices, meetings.Events);
            if (!book.Faults.Any)
            {
                SectionChecks.Apply(problem, meetings.Rows);
            }

            problem = problem with
            {
                Rules = [.. problem.Rules, .. new CourseRules(problem, events, meetings).Read(rules)],
                Preferences = PreferenceTable.Read(preferences, events, meetings),
                Journeys = TravelTable.Read(travel, problem.Rooms),
            };
        }

        problem = problem with
        {
            Weights = weights.Adjust(CourseWeights.UsualFor(problem), CostKinds.OfCourses, problem),
            TermWeeks = TermOf(problem, weights),
            AveragedCostStep = Math.Max(1, weights[AveragedCostStep] ?? 1),
        };
        book.Close(Schemas, CourseResult.Schema);
        return problem;
    }

    /// <summary>No rule on days would be judged in a week after the term's end.</summary>
    private static int TermOf(CourseProblem problem, WeightTable weights)
    {
        var last = problem.LastNamedWeek();
        if (weights[TermWeeks] is > 0 and var given && given < last)
        {
            weights.Fault(TermWeeks, $"ends the term before week {last}, which an event or a pattern names. Raise it.");
        }

        return weights[TermWeeks] ?? 0;
    }

    private static void WarnOfMissingTables(Book book, bool hasRooms)
    {
        if (!hasRooms)
        {
            book.Faults.Warn(
                "There is no rooms table, so each event keeps a room that its row names, or has none. Seats are not checked."
            );
        }

        if (!book.HasSheetFor(CourseEnrolments.Schema))
        {
            book.Faults.Warn("There is no enrolments table, so nothing keeps a student from having two events at once.");
        }
    }
}
