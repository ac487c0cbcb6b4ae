using Timetabling.Model;
using Timetabling.Model.Sections;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Formats;

/// <summary>Sections, baskets and cross-listings are read as the choices that they mean.</summary>
public sealed class SectionTableTests : IDisposable
{
    private const string Columns = "event,course,one_of,parent,configuration,limit,per_week,also_listed_as";

    private readonly Tables tables = new Tables()
        .With("rooms", "room,seats | R1,80 | R2,80")
        .With("periods", "day,start,minutes | Mon-Fri,9:00,50")
        .With("events", "event,course,one_of,limit,teachers | L,C,,,Oak | a,C,lab,9,Oak | b,C,Lab,9,Oak | d,C,lab,9,Oak")
        .With("enrolments", "student,course | ann,C");

    public void Dispose() => tables.Dispose();

    [Theory]
    [InlineData("ann,C", "L", false)]
    [InlineData("ann,b", "L b", false)]
    [InlineData("ann,a; b; d", "L", false)]
    [InlineData("ann,a | ann,b", "L", true)]
    public void Naming_one_section_fixes_it_and_naming_several_leaves_a_choice(string rows, string attended, bool isInDoubt)
    {
        var problem = Read(tables.With("enrolments", $"student,event | {rows}"));

        Assert.Equal([0], problem.Courses[0].Students);
        Assert.Equal(attended, string.Join(' ', problem.EventsByStudent()[0].Select(e => problem.Events[e].Id)));
        Assert.Equal(isInDoubt, tables.Serious.Count > 0);
        Assert.Null(problem.CourseEvents[1].Seats);
    }

    [Theory]
    [InlineData("A,,pick | B,,pick", "pick", "A | B")]
    [InlineData("A,C,lec | B,C,lec | a,C,lab,A | b,C,lab,B", "C", "A a | B b")]
    [InlineData("A,C,,,room | a,C,,,room | W,C,,,web", "C", "A a | W")]
    [InlineData("A,C,lec,,,,2 | B,C,lec,,,,2", "C", "A A#2 | B B#2")]
    [InlineData("A,C,lec,,,,,X | B,C,lec | X,D,lec | Y,D,lec,,,,,B", "D", "A | B")]
    [InlineData("A,C,lec,,,,,D | B,C,lec,,,,,D", "D", "A | B")]
    public void A_course_has_the_ways_that_its_rows_give(string events, string course, string ways)
    {
        var problem = Read(tables.With("events", $"{Columns} | {events}").With("enrolments", $"student,course | ann,{course}"));

        var sections = Assert.Single(CourseSections.Of(problem));
        Assert.Equal(
            ways,
            string.Join(" | ", sections.Ways().Select(way => string.Join(' ', way.Select(e => problem.Events[e].Id))))
        );
        Assert.Equal([0], problem.Courses[sections.Course].Students);
        Assert.Empty(tables.Serious);
    }

    [Theory]
    [InlineData("A,30,Oak,B", 30)]
    [InlineData("A,30,Oak,B | B,20,Oak,", 50)]
    [InlineData("B,,Oak, | A,30,,B", 31)]
    public void Two_codes_are_one_event_under_either(string events, int size)
    {
        tables.With("events", $"event,size,teachers,also_listed_as | {events.Replace(",,B", ",TBA,B")}");
        tables.With("enrolments", "student,event | ann,A | bob,B").With("rules", "rule,event,day | pin,B,Tue");

        var problem = Read(tables);

        var held = Assert.Single(problem.CourseEvents);
        Assert.Equal(
            ("A", "B", 2, size, 1),
            (held.Id, held.AlsoListedAs.Single(), held.Students.Length, held.Size, held.TeachersNeeded)
        );
        Assert.Equal([1], Assert.Single(problem.Rules).Terms.Periods);
        Assert.Empty(tables.Serious);
    }

    [Fact]
    public void Whoever_attends_an_event_attends_its_parent()
    {
        tables.With("events", "event,parent | L, | T,L | W,T").With("enrolments", "student,event | ann,L | bob,W");

        Assert.Equal([2, 1, 1], Read(tables).Events.Select(held => held.Size));
    }

    [Theory]
    [InlineData("A,C,,,,20", "column limit: it is not applied, since everyone enrolled attends A")]
    [InlineData("A,C,lec | B,C,lec | a,C,lab,A", "nobody can be put in B")]
    [InlineData("A,C,pick | B,D,pick", "A and B are of different courses, so there is no choice between them")]
    [InlineData("A,C,,,,,2,B | B,C", "B is one class with A, whose row gives the number of meetings for both")]
    public void A_doubtful_table_gets_a_serious_warning(string events, string expected)
    {
        Read(tables.With("events", $"{Columns} | {events}"));

        Assert.Contains(tables.Serious, warning => warning.Contains(expected));
    }

    [Theory]
    [InlineData("A,C,lec,Z", "column parent: \"Z\" is not in the events table")]
    [InlineData("A,C,lec,B | B,D", "\"B\" is not of the same course as A")]
    [InlineData("A,C,lec,B | B,C,lab,A", "leads round in a circle")]
    [InlineData("A,C,lec | a,C,,A", "\"A\" is a section, but a is not")]
    [InlineData("A,C | B,,,,web", "the event has no course")]
    [InlineData("A,C,lec,,,,2 | B,C,lec", "row 3: it does not meet as often as A")]
    [InlineData("A,C,lec,,,,,X | X,D", "only if all their sections do")]
    [InlineData("A,C,lec | B,C,lec | a,C,lab,A | t,C,tut,B", "no choice of C's sections")]
    public void A_wrong_table_is_refused(string events, string expected) =>
        Assert.Contains(expected, Assert.Single(tables.With("events", $"{Columns} | {events}").Faults()));

    [Fact]
    public void Fixed_sections_must_go_together()
    {
        tables.With("events", $"{Columns} | A,C,lec | B,C,lec | a,C,lab,A | b,C,lab,B");

        var fault = Assert.Single(tables.With("enrolments", "student,event | ann,A | ann,b").Faults());

        Assert.Contains("student ann is enrolled in events A and b, which go with different parents", fault);
    }

    [Fact]
    public void Too_many_ways_are_refused()
    {
        var rows = Enumerable.Range(0, 60).Select(e => $"E{e},C,part {e / 10}");

        var fault = Assert.Single(tables.With("events", string.Join(" | ", rows.Prepend(Columns))).Faults());

        Assert.Contains("C has more than the limit of 100,000 ways", fault);
    }

    private static CourseProblem Read(Tables week) => (CourseProblem)week.Mapped();
}
