using Timetabling.Model;
using Timetabling.Model.Rules;
using Timetabling.Model.Scoring;
using Timetabling.Model.Sections;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Model;

/// <summary>Scoring a timetable's sections, and carrying them to another version of the problem.</summary>
public class SectionRuleTests
{
    /// <summary>
    /// Students a and b need one of the lectures E0 and E1, and one of the labs E2 and E3, whose parents those are.
    /// </summary>
    private static readonly CourseProblem Chemistry = Small
        .Courses("", "", "", "")
        .Meeting("M 9:00 50", "M 10:00 50", "T 9:00 50", "T 10:00 50")
        .WithPart("CHEM", "ab", "lecture", 0, 1)
        .WithPart("CHEM", "ab", "lab", 2, 3)
        .With(2, held => held with { Parent = 0 })
        .With(3, held => held with { Parent = 1 });

    private static readonly Timetable Placed = Chemistry.InRooms(0, 0, 0, 0);

    [Theory]
    [InlineData("a:0,2;b:1,3", 0, 0)]
    [InlineData("a:0,2", 0, 1)]
    [InlineData("a:0,2;b:1", 1, 0)]
    [InlineData("a:0,2;b:0,3", 1, 0)]
    [InlineData("a:0,2;b:0,1,3", 1, 0)]
    [InlineData("a:0,2;b:1,3,3", 1, 0)]
    [InlineData("a:0,2;b:1,3;c:1,3", 1, 0)]
    [InlineData("a:0,2;a:1,3;b:1,3", 1, 0)]
    public void Each_student_needs_one_whole_way_through_each_of_their_courses(string parts, int hard, int unsectioned)
    {
        var score = Scorer.Score(Chemistry, Placed.Attending(parts.Split(';')));

        Assert.Equal((hard, unsectioned, hard + unsectioned == 0), (score.Hard, score.Unsectioned, score.Feasible));
    }

    [Fact]
    public void A_student_keeps_to_one_configuration()
    {
        var events = Chemistry.CourseEvents.Select((held, e) => held with { Parent = null, Configuration = $"{e % 2}" });
        var problem = Chemistry with { CourseEvents = [.. events] };

        Assert.Equal(["E0+E3/b=hard"], problem.Breaches("sections", Placed.Attending("a:1,3", "b:0,3")));
    }

    [Fact]
    public void A_fixed_section_must_be_in_the_way_and_may_pass_its_limit_only_with_fixed_students()
    {
        var problem = Chemistry.With(2, held => held with { Students = [0], Limit = 0 });

        Assert.True(Scorer.Score(problem, Placed.Attending("a:0,2", "b:1,3")).Feasible);
        Assert.Equal(["E1+E3/a=hard"], problem.Breaches("sections", Placed.Attending("a:1,3", "b:1,3")));
        Assert.Equal(["E2=hard"], problem.Breaches("section_limit", Placed.Attending("a:0,2", "b:0,2")));
    }

    [Fact]
    public void A_section_needs_a_seat_for_each_person_in_it()
    {
        var problem = Chemistry.WithGroup(30);

        Assert.Equal(["E0=hard", "E2=hard"], problem.Breaches("unsuitable_room", Placed.Attending("a:0,2 x26", "b:0,2")));
        Assert.True(Scorer.Score(problem, Placed.Attending("a:0,2 x26", "a:1,3 x4", "b:1,3")).Feasible);
        Assert.Equal(4, Scorer.Score(problem, Placed.Attending("a:0,2 x26", "b:1,3")).Unsectioned);
    }

    [Fact]
    public void Each_part_of_a_group_has_its_own_days_and_is_named_as_the_group()
    {
        var problem = Chemistry.WithGroup(30) with { Weights = new CourseWeights { LastPeriod = 1, RoomStability = 1 } };
        var timetable = problem.InRooms(0, 1, 0, 1).Attending("a:0,2 x26", "a:1,3 x4", "b:0,2");

        Assert.Equal(["E1/a=4", "E3/a=4"], problem.Breaches("last_period", timetable));
        Assert.Empty(problem.Breaches("room_stability", timetable));
    }

    [Fact]
    public void Mending_charges_each_person_for_each_section_that_they_leave()
    {
        var published = Placed.Attending("a:0,2 x20", "a:1,3 x10", "b:0,2", "c:0,2");
        var problem = Chemistry.WithGroup(30) with { Published = new Published(published, ChangeCost: 300) };
        var mended = Placed.Attending("a:0,2 x15", "a:1,3 x15", "b:0,2");

        Assert.Equal(["E0/a=15", "E2/a=15"], problem.Breaches("changes", mended));
        Assert.Equal(
            [(0, 1), (2, 3)],
            SectionChanges.Between(problem, published, mended).Select(change => (change.Left, change.Joined.Single()))
        );
    }

    [Fact]
    public void Sections_are_carried_by_id_and_a_way_that_is_no_longer_whole_is_dropped()
    {
        var revised = Chemistry.With(3, held => held with { Id = "new" }) with { Students = ["b", "a"] };

        var carried = CarryOver.Of(Placed.Attending("a:0,2", "b:1,3"), Chemistry, revised);

        Assert.Equal([new Sectioning(1, 1, [0, 2])], carried.Sectioning);
        Assert.Equal([1, 0, 1, null], carried.Placements.Select(at => at?.Rooms[0].Students));
    }

    [Theory]
    [InlineData(35, new[] { 20, 15 })]
    [InlineData(25, new[] { 20, 5 })]
    [InlineData(12, new[] { 12 })]
    public void A_groups_parts_are_fitted_to_its_new_size(int size, int[] parts)
    {
        var divided = Placed.Attending("a:0,2 x20", "a:1,3 x10");

        var carried = CarryOver.Of(divided, Chemistry.WithGroup(30), Chemistry.WithGroup(size));

        Assert.Equal(parts, carried.Sectioning.Select(part => part.People));
    }

    [Fact]
    public void A_time_is_carried_only_to_one_with_its_days_and_weeks()
    {
        var before = Small.Courses("", "", "").Meeting("MW 9:00 50", "MF 9:00 50", "M 9:00 50 1-7");
        var after = Small.Courses("", "", "").Meeting("M 9:00 50; MW 9:00 55", "MR 9:00 50", "M 9:00 50 8-9");

        var carried = CarryOver.Of(before.InRooms(0, 0, 0), before, after);

        Assert.Equal(["Mon/Wed 09:00 for 55 min in R0", "unplaced", "unplaced"], carried.Placements.Select(after.NamePlace));
    }

    [Fact]
    public void Closed_hours_close_the_new_times_that_overlap_them_on_any_day()
    {
        var before = Small.Courses("").Meeting("W 9:00 50; W 11:00 50");
        var after = Small.Courses("").Meeting("MW 9:30 75; TR 9:00 50; W 9:00 50; W 11:00 50");

        var carried = new CarriedRules(before, after).Carry(new UnavailableRoom(0, [0]));

        Assert.Equal([0, 2], ((UnavailableRoom)carried!).Periods.Order());
    }
}
