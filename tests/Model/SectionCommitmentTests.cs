using Timetabling.Model;
using Timetabling.Model.Publishing;
using Timetabling.Model.Rules;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Model;

public class SectionCommitmentTests
{
    /// <summary>Another faculty has one class, for one student, in one week.</summary>
    [Theory]
    [InlineData("ann", 4, 9, 1, "CHEM-L")]
    [InlineData("ann", 1, 9, 1, "WEB")]
    [InlineData("ann", 3, 9, 3, "")]
    [InlineData("ann", 2, 13, 1, "CHEM-A")]
    [InlineData("bob", 2, 13, 1, "")]
    [InlineData("G", 3, 11, 1, "CHEM-B")]
    public void Each_meeting_takes_those_who_attend_it(string student, int day, int hour, int week, string clashing)
    {
        foreach (var term in (Term?[])[null, new(new DateOnly(2027, 2, 1), null, [])])
        {
            var clashes = Taken(student, day, hour, week, term).ClashesWith(Chemistry.Week, Chemistry.Sectioned, term);

            Assert.Equal(clashing, string.Concat(clashes.Select(clash => Chemistry.Week.Events[clash.Event].Id)));
        }
    }

    [Fact]
    public void Every_section_keeps_clear_of_all_its_courses_students()
    {
        var rules = Taken("bob", day: 2, hour: 13, week: 1, term: null).RulesFor(Chemistry.Week, null);

        Assert.Equal(
            [(Chemistry.LabA, 4), (Chemistry.LabB, 4)],
            rules.Cast<UnavailablePeriods>().Select(rule => (rule.Events.Single(), rule.Periods.Single()))
        );
    }

    private static Commitments Taken(string student, int day, int hour, int week, Term? term)
    {
        var other = Small.Courses("a").With(0, e => e with { Weeks = Weeks.Of([week]) }) with
        {
            Students = [student],
            Periods = [new Period(day, new TimeOnly(hour, 0), 60)],
        };
        var taken = new Commitments();
        taken.Add("arts", other, Small.At(0), term);
        return taken;
    }
}
