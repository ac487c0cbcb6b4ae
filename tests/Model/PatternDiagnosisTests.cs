using Timetabling.Model;
using Timetabling.Model.Diagnosis;
using Timetabling.Model.Rules;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Model;

/// <summary>Findings and reasons for weeks with patterns, sections and any number of rooms.</summary>
public class PatternDiagnosisTests
{
    private const string Either = "M 9:00 50; T 9:00 50; W 9:00 50";

    /// <summary>Five students need one of E0 and E1, and one of E2 and E3.</summary>
    private static readonly CourseProblem Chemistry = Small
        .Courses("", "", "", "")
        .Meeting(Either, Either, Either, Either)
        .WithPart("CHEM", "abcde", "lecture", 0, 1)
        .WithPart("CHEM", "abcde", "lab", 2, 3);

    /// <summary>Students a and b take both courses, whose sections all overlap at half past nine on Wednesday.</summary>
    private static readonly CourseProblem Rivals = Small
        .Courses("", "", "")
        .Meeting("MW 9:00 50", "WF 9:00 50", "W 9:30 50; TW 9:30 75")
        .With(2, held => held with { RoomsNeeded = 0 })
        .WithPart("ART", "abc", "studio", 0, 1)
        .WithPart("BIO", "ab", "lab", 2);

    [Fact]
    public void Too_few_places_by_limits()
    {
        Assert.Empty(new Survey(Chemistry.WithLimits(9, 9, 2, 3)).Findings);
        AssertUnsectioned(Chemistry.WithLimits(9, 9, 2, 2), "too_few_places", 1, "can take only 4: E2 (2) and E3 (2).");
    }

    [Fact]
    public void Too_few_places_by_parents()
    {
        var problem = Chemistry.WithLimits(4, 1, 1, 4)
            .With(2, lab => lab with { Parent = 0 })
            .With(3, lab => lab with { Parent = 1 });

        AssertUnsectioned(problem, "too_few_places", 3, "only 2: E0 (1, by the sections whose parent it is) and E1 (1).");
    }

    [Fact]
    public void Too_few_places_by_configurations()
    {
        CourseProblem InConfigurations(CourseProblem problem, params string[] names) =>
            problem with { CourseEvents = [.. problem.CourseEvents.Select((held, e) => held with { Configuration = names[e] })] };

        AssertUnsectioned(InConfigurations(Chemistry.WithLimits(4, 1, 1, 4), "x", "y", "x", "y"), "too_few_places", 3, "only 2");
        AssertUnsectioned(InConfigurations(Chemistry.WithLimits(2, 2, 9, 9), "", "", "x", "y"), "too_few_places", 1, "only 4");
        Assert.Empty(new Survey(InConfigurations(Chemistry.WithLimits(2, 3, 2, 3), "x", "y", "x", "y")).Findings);
    }

    [Fact]
    public void Too_few_places_by_rooms_unless_seats_are_a_cost()
    {
        var problem = Chemistry with { Rooms = [new Room("R0", 1), new Room("R1", 2)] };

        AssertUnsectioned(problem, "too_few_places", 1, "E0 (2, by the seats of its largest room)");
        Assert.Empty(new Survey(problem with { Weights = new CourseWeights { RoomCapacity = 1 } }).Findings);
    }

    [Fact]
    public void Two_courses_whose_every_section_clashes()
    {
        AssertUnsectioned(
            Rivals,
            "clashing_courses",
            2,
            "The course ART and the course BIO clash whichever sections are chosen among E0, E1 and E2, "
                + "yet both are taken by students a and b."
        );
        var weighted = Rivals with { Weights = new CourseWeights { StudentClash = 1 } };
        Assert.False(Assert.Single(new Survey(weighted).Findings).IsBlocking);
        Assert.Empty(new Survey(Rivals.Meeting("MW 9:00 50", "WF 9:00 50; F 9:00 50", "W 9:30 50")).Findings);
    }

    [Fact]
    public void A_course_whose_every_section_must_start_with_a_students_other_event()
    {
        var problem = Small.Courses("", "", "b").WithPart("ART", "ab", "studio", 0, 1) with
        {
            Periods = Small.Week(5, 5),
            Rooms = [.. Enumerable.Range(0, 3).Select(room => new Room($"R{room}", 9))],
            Rules = [new PairRule(Relation.SameTime, 0, 2), new PairRule(Relation.SameTime, 1, 2)],
        };

        AssertUnsectioned(problem, "clashing_courses", 1, "The course ART and the event E2 clash");
    }

    [Fact]
    public void A_pattern_that_fits_no_room()
    {
        var problem = Small.Courses("a").Meeting("MW 9:00 50; TR 9:00 50") with
        {
            Rules = [new UnavailableRoom(0, [0, 1]) { Source = "row 2" }, new UnavailableRoom(1, [0, 1])],
        };

        AssertUnplaced(problem, "pattern_fits_no_room", "unavailable on some day of each time open to it in standard (row 2)");
    }

    [Fact]
    public void An_event_with_too_few_rooms_or_seats_in_them()
    {
        var problem = Small.Courses("a");

        AssertUnplaced(problem.With(0, held => held with { RoomsNeeded = 3 }), "no_room", "needs 3 rooms, but may use only 2");
        AssertUnplaced(problem.With(0, held => held with { RoomsNeeded = 2, Seats = 53 }), "no_room", "may use seat 52");
        Assert.Empty(new Survey(problem.With(0, held => held with { RoomsNeeded = 2, Seats = 52 })).Findings);
        Assert.Empty(new Survey(problem.With(0, held => held with { RoomsNeeded = 0, Seats = 53 }) with { Rooms = [] }).Findings);
    }

    [Fact]
    public void An_event_with_no_time()
    {
        var problem = Small.Courses("a").Meeting("M 9:00 50 1-7");

        AssertUnplaced(problem.With(0, held => held with { Times = [] }), "no_period", "has no pattern");
        AssertUnplaced(problem.With(0, held => held with { Weeks = Weeks.Of([8]) }), "no_period", "has no week in common");
    }

    [Fact]
    public void Too_few_times_for_a_student_unless_the_times_have_weeks_of_their_own_or_clashes_are_a_cost()
    {
        const string Overlapping = "MW 9:00 50; MW 9:30 50";
        const string Halves = "MW 9:00 50 1-7; MW 9:00 50 8-14";
        var problem = Small.Courses("a", "a").Meeting(Overlapping, Overlapping);

        AssertUnplaced(problem, "too_few_periods", "2 periods are needed, but there is only 1");
        Assert.Empty(new Survey(problem.Meeting(Halves, Halves)).Findings);
        Assert.Empty(new Survey(problem with { Weights = new CourseWeights { StudentClash = 1 } }).Findings);
    }

    [Fact]
    public void An_event_is_kept_out_by_those_whom_the_timetable_puts_in_it()
    {
        var timetable = Rivals.InRooms(0, 1, -1).Attending("a:0,2", "b:0,2", "c:1");

        Assert.StartsWith(
            "Of the 2 periods open to it, in 2 it clashes with E0 (2 students).",
            new UnplacedReasons(new Survey(Rivals), timetable).Of(2)
        );
    }

    [Fact]
    public void An_event_is_kept_out_by_its_rooms_and_by_rules_on_rooms_and_days()
    {
        var week = Small.Courses("", "", "").Meeting("MW 9:00 50", "F 9:00 50", "W 9:30 50");
        string? Reason(CourseProblem problem, int period = 1) =>
            new UnplacedReasons(new Survey(problem), week.InRooms(0, 0, -1)).In(2, period);

        Assert.Null(Reason(week));
        Assert.Equal("That is not one of its times.", Reason(week, period: 0));
        Assert.Equal("Too few are free for its 2 rooms.", Reason(week.With(2, held => held with { RoomsNeeded = 2 })));
        Assert.Equal(
            "Any free room would break E1 in the same room as E2.",
            Reason(week with { Rules = [new Pair(PairKinds.SameRoom, 1, 2, [])] })
        );
        Assert.Equal(
            "It would break E1 and E2 on at most 1 day.",
            Reason(week with { Rules = [new DaysRule(DaysKinds.MaxWeekdays, [1, 2], [1])] })
        );
    }

    [Fact]
    public void Those_without_a_section_are_told_the_proof_or_else_what_stands_in_their_way()
    {
        var week = Small
            .Courses("", "", "b")
            .Meeting("M 9:00 50", "T 9:00 50", "T 9:00 50; W 9:00 50")
            .WithPart("ART", "ab", "studio", 0, 1);
        string Reason(CourseProblem problem) =>
            Assert.Single(UnsectionedReasons.Of(new Survey(problem), week.InRooms(0, 0, 1).Attending("a:0")));

        Assert.StartsWith("ART has no place for 1 student (b). The course ART has 2 students", Reason(week.WithLimits(1, 0)));
        Assert.Contains("For student b, E0 is full and E1 clashes with E2.", Reason(week.WithLimits(1, 1)));
        Assert.Contains("There is a place for student b in E0.", Reason(week));
    }

    private static void AssertUnsectioned(Problem problem, string kind, int people, string words)
    {
        var survey = new Survey(problem);

        var finding = Assert.Single(survey.Findings);

        Assert.Equal((kind, people, true, 0), (finding.Kind, finding.Unsectioned, finding.IsBlocking, survey.LeastUnplaced()));
        Assert.Contains(words, finding.Message);
    }

    private static void AssertUnplaced(Problem problem, string kind, string words)
    {
        var survey = new Survey(problem);

        Assert.Equal((kind, 1), (survey.Findings[0].Kind, survey.LeastUnplaced()));
        Assert.Contains(words, survey.Findings[0].Message);
    }
}
