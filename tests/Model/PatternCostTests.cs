using Timetabling.Model;
using Timetabling.Model.Fuzzy;
using Timetabling.Model.Scoring;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Model;

/// <summary>A week's own rules and costs, with meeting patterns and with any number of rooms.</summary>
public class PatternCostTests
{
    private static readonly Journey QuarterOfAnHour = new("R0", "R1", Fastest: 15, Usual: 15);

    [Fact]
    public void Times_clash_by_the_clock_once_on_however_many_days()
    {
        var problem = Small.Courses("a", "a", "a", "a").Meeting("MWF 9:00 50", "WF 9:30 75", "TR 9:00 50", "M 9:50 50");
        var timetable = problem.TaughtBy(0, 0, 0, 0).InRooms(0, 0, 0, 0);

        Assert.Equal(["E0+E1/a=hard"], problem.Breaches("clash", timetable));
        Assert.Equal(["E0+E1/T0=hard"], problem.TaughtBy(0, 0, 0, 0).Breaches("teacher_clash", timetable));
        Assert.Equal(["E0+E1=hard"], problem.Breaches("room_clash", timetable));
    }

    [Fact]
    public void An_event_has_the_weeks_that_both_it_and_its_time_have()
    {
        var problem = Small.Courses("a", "a").Meeting("M 9:00 50 1-7", "M 9:00 50 5-9");
        var narrowed = problem.With(1, held => held with { Weeks = Weeks.Of([1, 8]) });

        Assert.Single(problem.Breaches("clash", problem.InRooms(0, 1)));
        Assert.Empty(narrowed.Breaches("clash", problem.InRooms(0, 1)));
    }

    [Fact]
    public void A_weighted_clash_counts_each_pair_once_for_each_person_and_includes_travel()
    {
        var week = Small.Courses("ab", "a", "b", "b").Meeting("MW 9:00 50", "MW 9:30 50", "W 10:00 50", "M 10:05 50");
        var problem = week.WithGroup(20) with { Weights = new CourseWeights { StudentClash = 3 }, Journeys = [QuarterOfAnHour] };
        var timetable = problem.InRooms(0, 1, 1, 1);

        Assert.Equal(["E0+E1/a=60", "E0+E2/b=3"], problem.Breaches("student_clash", timetable));
        Assert.Empty(problem.Breaches("clash", timetable));
    }

    [Fact]
    public void Travel_is_paid_on_each_shared_day_and_past_an_event_between()
    {
        var week = Small.Courses("a", "a", "a").Meeting("MWF 9:00 50", "MW 9:50 5", "WF 10:00 50");
        var problem = week.With(1, held => held with { RoomsNeeded = 0 }) with
        {
            Weights = new CourseWeights { Travel = 8 },
            Journeys = [QuarterOfAnHour],
        };
        var timetable = new Timetable(problem.InRooms(0, 0, 1).Placements.SetItem(1, new Placement(1)));

        // Five minutes late, of the ten that are a full violation.
        Assert.Equal(["E0+E2/a=4", "E0+E2/a=4"], problem.Breaches("travel", timetable));
    }

    [Fact]
    public void Travel_is_paid_over_a_free_period_of_a_grid()
    {
        var problem = Small.Courses("a", "a") with
        {
            Weights = new CourseWeights { Travel = 8 },
            Journeys = [new Journey("R0", "R1", Fastest: 120, Usual: 120)],
        };

        Assert.Equal(["E0+E1/a=8"], problem.Breaches("travel", problem.In((0, 0), (2, 1))));
        Assert.Empty(problem.Breaches("travel", problem.In((0, 0), (3, 1))));
    }

    [Fact]
    public void Costs_on_days_are_counted_on_each_day_of_a_pattern()
    {
        // Monday's slots are at 9, 10 and 11, Wednesday's at 9, 10 and 11, and Friday's at 9.
        var week = Small.Courses("a", "a", "a", "").Meeting("MWF 9:00 50", "M 10:00 50", "MW 11:00 50", "W 10:00 50");
        var problem = week.TaughtBy(0, 1, 0, 2) with
        {
            Weights = new CourseWeights
            {
                Consecutive = 1,
                SingleEventDay = 1,
                LastPeriod = 1,
                Isolated = 1,
                TeacherGaps = 18,
            },
        };
        string[] Breaches(string cost) => problem.Breaches(cost, problem.InRooms(0, 0, 0, 0));

        Assert.Equal(["E0+E1+E2/a=1"], Breaches("consecutive"));
        Assert.Equal(["E0/a=1"], Breaches("single"));
        Assert.Equal(["E2/a=1", "E2/a=1", "E0/a=1"], Breaches("last_period"));
        Assert.Equal(["E0/a=1", "E2/a=1", "E0/a=1"], Breaches("compactness"));
        Assert.Equal(["E0+E2/T0=5", "E0+E2/T0=5"], Breaches("teacher_gaps"));
    }

    [Fact]
    public void A_course_counts_all_the_days_of_its_lectures_but_spaces_only_those_that_meet_once()
    {
        var week = Small.Courses("", "", "").Meeting("MW 9:00 50", "M 11:00 50", "T 9:00 50");
        var problem = week.OfCourses(new Course("", MinDays: 4, new DaysApart(2, 2)), 0, 0, 0) with
        {
            Weights = new CourseWeights { WorkingDays = 20, DaysApart = 30 },
        };

        Assert.Equal(["E0+E1+E2=20"], problem.Breaches("working_days", problem.InRooms(0, 0, 0)));
        Assert.Equal(["E1+E2=15"], problem.Breaches("days_apart", problem.InRooms(0, 0, 0)));
    }

    [Fact]
    public void A_preference_is_judged_by_the_worst_day()
    {
        var problem = Small.Courses("", "").Meeting("MW 9:00 50", "MF 10:00 50") with
        {
            Weights = new CourseWeights { PreferredTimes = 30 },
            Preferences = [.. Enumerable.Range(0, 2).Select(e => new PreferredTime([0, 1, 2], 480, 720, 60) { Event = e })],
        };

        Assert.Equal(["E1=30"], problem.Breaches("preferred_times", problem.InRooms(0, 0)));
    }

    [Fact]
    public void An_event_pays_once_for_its_listed_time_and_room_and_keeps_to_them()
    {
        var week = Small.Courses("abc", "").Meeting("MWF 9:00 50", "T 9:00 50");
        var problem = week.With(0, held => held with { Times = [new Allowed(0, 5)], ListedRooms = [new Allowed(0, 7)] }) with
        {
            Periods = week.Periods.SetItem(0, week.Periods[0] with { Penalty = 100 }),
            Rooms = [new Room("R0", Seats: 1) { Penalty = 1000 }, new Room("R1", 26)],
        };

        var score = Scorer.Score(problem, problem.InRooms(0, 1));

        Assert.True(score.Feasible);
        Assert.Equal([("period", 105), ("room", 1007)], score.Parts.Select(part => (part.Rule.Name, part.Cost)));
        Assert.Equal(["E0=hard"], problem.Breaches("unlisted_room", problem.InRooms(1, 1)));
        Assert.Equal(["E0=hard"], problem.Breaches("unlisted_time", problem.In((1, 0), (1, 1))));
    }

    [Theory]
    [InlineData(0, new int[0], 0, 0)]
    [InlineData(0, new[] { 0 }, 1, 0)]
    [InlineData(2, new[] { 0, 1 }, 0, 0)]
    [InlineData(2, new[] { 0, 2 }, 1, 6)]
    [InlineData(2, new[] { 0 }, 1, 10)]
    public void An_event_has_its_number_of_rooms_and_their_seats_are_added(int needed, int[] rooms, int hard, int missing)
    {
        var problem = Small.Courses("").With(0, held => held with { Seats = 30, RoomsNeeded = needed }) with
        {
            Rooms = [new Room("R0", 20), new Room("R1", 10), new Room("R2", 4)],
            Weights = new CourseWeights(),
        };
        var timetable = new Timetable([new Placement(0, [.. rooms.Select(room => new Seating(room, 0))])]);

        Assert.Equal(hard, Scorer.Score(problem, timetable).Hard);
        Assert.Equal(missing, Scorer.Score(problem with { Weights = new CourseWeights { RoomCapacity = 1 } }, timetable).Soft);
    }

    [Fact]
    public void An_event_loads_each_of_its_days()
    {
        var problem = Small.Courses("ab", "c").Meeting("MWF 9:00 50", "WR 11:00 50");

        Assert.Equal(
            [new("Mon", 1, 2), new("Wed", 2, 3), new("Thu", 1, 1), new DayLoad("Fri", 1, 2)],
            DayLoad.Of(problem, problem.InRooms(0, 0))
        );
    }

    [Fact]
    public void Times_that_start_together_have_different_names()
    {
        var problem = Small.Courses("").Meeting("MW 9:00 50; MW 9:00 75; MW 9:00 75 1-7; MF 9:00 50 3");

        Assert.Equal(
            [
                "Mon/Wed 09:00 for 50 min",
                "Mon/Fri 09:00 for 50 min in week 3",
                "Mon/Wed 09:00 for 75 min in weeks 1-7",
                "Mon/Wed 09:00 for 75 min",
            ],
            Enumerable.Range(0, 4).Select(problem.PeriodName)
        );
        Assert.Equal("even weeks", Phrases.NameWeeks(Weeks.Of(Enumerable.Range(1, 31).Select(half => 2 * half))));
    }
}
