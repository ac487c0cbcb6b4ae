using Google.Protobuf;
using Timetabling.Contracts;
using Timetabling.Contracts.Mapping;
using Timetabling.Formats;
using Timetabling.Hosting.Messages;
using Timetabling.Model;
using Timetabling.Model.Diagnosis;
using Timetabling.Model.Scoring;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Services;

public class SectionMappingTests
{
    private static readonly Dictionary<string, Action<V1.CourseProblem>> Faults = new()
    {
        ["periods[0].pattern"] = week => week.Periods[0].Weeks.Add(1),
        ["periods[1].weeks[0]"] = week => week.Periods[1].Weeks.Add(64),
        ["periods[1].minutes"] = week => week.Periods[1].Minutes = 1000,
        ["periods[2]"] = week => week.Periods[2].Start = "09:00",
        ["periods[3].further_weekdays"] = week => week.Periods[3].FurtherWeekdays.Add(V1.Weekday.Monday),
        ["periods[4]"] = week => week.Periods[4].Pattern = "",
        ["periods[5]"] = week => week.Periods[5].Weekday = V1.Weekday.Monday,
        ["periods"] = week => week.Periods.Add(Enumerable.Repeat(week.Periods[0], Limits.CourseTimes)),
        ["time_lists[0].periods[1]"] = week => week.TimeLists[0].Periods[1] = 6,
        ["time_lists[0].periods"] = week => week.TimeLists[0].Periods[1] = 1,
        ["time_lists[0].penalties"] = week => week.TimeLists[0].Penalties.Add(1),
        ["term_weeks"] = week => week.TermWeeks = 64,
        ["events[0].time_list"] = week => week.Events[0].TimeList = "evenings",
        ["events[0].length"] = week => week.Events[0].Length = 2,
        ["events[0].limit"] = week => week.Events[0].Limit = 9,
        ["events[0].parent"] = week => week.Events[0].Parent = "CHEM-A",
        ["events[1].course"] = week => week.Events[1].Course = "",
        ["events[1].parent"] = week => week.Events[1].Parent = "CHEM-A",
        ["events[2].parent"] = week => week.Events[2].Parent = "WEB",
        ["events[2].listed_rooms[1]"] = week => week.Events[2].ListedRooms[1].Room = "Hall",
        ["events[4].rooms_needed"] = week => week.Events[4].RoomsNeeded = Limits.RoomsOfAnEvent + 1,
        ["courses[0].students[0]"] = week => week.Courses[0].Students[0] = "eve",
        ["courses[1].students"] = week => week.Courses.Add(new V1.Course { Id = "ART", Students = { "ann" } }),

        // Seventeen choices of two make 131,072 ways.
        ["courses[0]"] = week =>
            week.Events.Add(
                Enumerable.Range(0, 34).Select(n => new V1.CourseEvent { Id = $"S{n}", Course = "CHEM", OneOf = $"{n / 2}" })
            ),
    };

    public static TheoryData<string> FaultyFields => [.. Faults.Keys];

    [Fact]
    public void A_week_with_patterns_and_sections_comes_back_from_its_message_as_it_was()
    {
        var week = Chemistry.Week with { Published = new(Chemistry.Sectioned), AveragedCostStep = 5 };

        var copy = (CourseProblem)V1.Problem.Parser.ParseFrom(week.ToMessage().ToByteArray()).ToModel();

        Assert.Equal(week.Periods.AsEnumerable(), copy.Periods);
        Assert.Equal(week.CourseEvents.Select(Describe), copy.CourseEvents.Select(Describe));
        Assert.Equal([0, 1, 2], copy.Courses[0].Students);
        Assert.Equal((4, 5, 5), (copy.TermWeeks, copy.AveragedCostStep, copy.Weights.StudentClash));
        Assert.Equal(Chemistry.Sectioned, copy.Published!.Timetable);
    }

    [Fact]
    public void Events_with_the_same_times_share_one_list()
    {
        var message = Chemistry.Week.ToMessage().Courses;

        Assert.Equal(["1", "2", "2", "3", ""], message.Events.Select(e => e.TimeList));
        Assert.Equal(3, message.TimeLists.Count);
    }

    [Fact]
    public void A_pattern_in_a_week_that_starts_on_Saturday_keeps_its_days()
    {
        var saturdayAndMonday = new Period(5, new TimeOnly(9, 0), 50) { Pattern = "2x50", DayPattern = 0b101 };
        var week = Small.Courses() with { FirstWeekday = 5, Periods = [saturdayAndMonday] };

        Assert.Equal([V1.Weekday.Monday], week.ToMessage().Courses.Periods[0].FurtherWeekdays);
        Assert.Equal(saturdayAndMonday, week.ToMessage().ToModel().Periods.Single());
    }

    [Fact]
    public void A_competition_solution_scores_the_same_after_both_have_been_messages()
    {
        Given.BenchmarkFiles();
        var folder = Path.Combine(Benchmarks.BenchmarkData.Folder, "itc2019");
        var instance = Instance.Read(Path.Combine(folder, "muni-fi-spr16.xml"), new());
        var timetable = instance.ReadTimetable(Directory.GetFiles(Path.Combine(folder, "solutions"), "muni-fi-spr16*").Min()!);
        var score = Scorer.Score(instance.Problem, timetable);

        var copy = instance.Problem.ToMessage().ToModel();
        var carried = TimetableMessages.SolutionOf(instance.Survey, timetable, score).ToTimetable(copy);

        Assert.Equal(timetable, carried);
        Assert.Equal(score.Parts.AsEnumerable(), Scorer.Score(copy, carried).Parts);
    }

    [Fact]
    public void Sectioning_survives_a_solution_and_a_slice()
    {
        var solution = SolutionOf(Chemistry.Sectioned);

        Assert.Equal((true, 0), (solution.Score.Feasible, solution.Unsectioned.Count));
        Assert.Equal(Chemistry.Sectioned, solution.ToTimetable(Chemistry.Week));
        Assert.Equal(Chemistry.Sectioned, Chemistry.Sectioned.Packed().Unpacked());
    }

    [Fact]
    public void A_solution_says_who_has_no_section_and_why()
    {
        var solution = SolutionOf(Chemistry.Faulty);

        Assert.Equal((false, 2), (solution.Score.Feasible, solution.Score.Unsectioned));
        var left = Assert.Single(solution.Unsectioned);
        Assert.Equal(("CHEM", "bob G", 2), (left.Course, string.Join(' ', left.Students), left.People));
        Assert.Contains("There is a place for student bob in CHEM-B", left.Reason);
    }

    [Theory]
    [MemberData(nameof(FaultyFields))]
    public void A_fault_in_a_week_names_its_field(string field)
    {
        var message = Chemistry.Week.ToMessage();
        Faults[field](message.Courses);

        Assert.Equal($"problem.courses.{field}", Assert.Throws<FieldException>(() => message.ToModel()).Path);
    }

    [Theory]
    [InlineData("""{"student":"eve"}""", "sectioning[0].student")]
    [InlineData("""{"student":"ann"},{"student":"ann"}""", "sectioning[1].student")]
    [InlineData("""{"student":"G","people":3},{"student":"G","people":2}""", "sectioning[1].student")]
    [InlineData("""{"student":"G","people":0}""", "sectioning[0].people")]
    [InlineData("""{"student":"ann","sections":["CHEM-C"]}""", "sectioning[0].sections[0]")]
    [InlineData("""{"student":"ann","sections":["WEB"]}""", "sectioning[0].sections")]
    public void So_does_one_in_a_sectioning(string parts, string field)
    {
        var solution = V1.Solution.Parser.ParseJson($$"""{"sectioning":[{{parts}}]}""");

        Assert.Equal(field, Assert.Throws<FieldException>(() => solution.ToTimetable(Chemistry.Week)).Path);
    }

    private static V1.Solution SolutionOf(Timetable timetable) =>
        TimetableMessages.SolutionOf(new Survey(Chemistry.Week), timetable, Scorer.Score(Chemistry.Week, timetable));

    private static string Describe(CourseEvent e) =>
        $"{e.Id} {e.Seats} {e.RoomsNeeded} {e.OneOf} {e.Configuration} {e.Parent} {e.Limit} "
        + $"{string.Concat(e.Times)} {string.Concat(e.ListedRooms)} {string.Concat(e.AlsoListedAs)}";
}
