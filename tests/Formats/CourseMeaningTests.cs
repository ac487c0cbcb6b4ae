using Timetabling.Model;
using Timetabling.Model.Rules;
using Timetabling.Tests.Support;

namespace Timetabling.Tests.Formats;

/// <summary>Course tables are read as their authors meant them, or with a warning that says otherwise.</summary>
public sealed class CourseMeaningTests : IDisposable
{
    private readonly Tables tables = new Tables()
        .With("rooms", "room,seats | R1,80 | R2,80")
        .With("events", "event,teachers | P,Oak | Q,Elm")
        .With("enrolments", "student,event | u1,P | u2,Q")
        .With("periods", "day,start,minutes | Mon-Fri,9:00,50 | Mon-Fri,10:00,50 | Mon-Fri,11:00,50");

    public void Dispose() => tables.Dispose();

    [Theory]
    [InlineData("event,Faculty | P,Prof Oak | Q,Prof Oak", "Prof Oak | Prof Oak", true)]
    [InlineData("event,Faculty | P,Science | Q,Arts", " | ", true)]
    [InlineData("event,Faculty,Dept | P,Oak,GEO | Q,Elm,GEO", "Oak | Elm", false)]
    [InlineData("event,Faculty,Lecturer | P,North,Oak | Q,South,Elm", "Oak | Elm", false)]
    public void Faculty_is_settled_by_the_other_columns_or_warned_of(string events, string teachers, bool isInDoubt)
    {
        Assert.Equal(teachers, Teachers(tables.With("events", events).Mapped()));
        Assert.Equal(isInDoubt, tables.Serious.Exists(warning => warning.Contains("--map \"events.teachers=Faculty\"")));
    }

    [Fact]
    public void A_fault_in_the_periods_is_not_blamed_on_the_lengths_of_events()
    {
        using var week = new Tables()
            .With("periods", "day,start,minutes")
            .With("rooms", "room,seats | R,9")
            .With("events", "event,length | A,1 | B,2")
            .With("enrolments", "student,event | ann,A | ann,B");

        Assert.StartsWith("periods.csv", Assert.Single(week.Faults()), StringComparison.Ordinal);
    }

    [Fact]
    public void Faculty_is_settled_by_the_teachers_table()
    {
        tables.With("events", "event,Faculty | P,Law | Q,Law").With("teachers", "teacher | Law");

        Assert.Equal("Law | Law", Teachers(tables.Mapped()));
        Assert.Empty(tables.Serious);
    }

    [Fact]
    public void Several_teachers_of_whom_one_would_be_used_are_warned_of_with_remedies_that_work()
    {
        var week = (CourseProblem)tables.With("events", "event,Instructors | P,Oak; Elm | Q,Elm").Mapped();
        Assert.Equal(1, week.CourseEvents[0].TeachersNeeded);
        Assert.Contains("only 1 of \"Oak; Elm\" will teach it", Assert.Single(tables.Serious));

        Assert.Equal("Oak+Elm | Elm", Teachers(tables.Mapped("events.co_teachers=Instructors")));
        Assert.Empty(tables.Warnings);
        Assert.Equal(
            "Oak+Elm | Elm",
            Teachers(tables.With("events", "event,teachers,teachers_needed | P,Oak; Elm,all | Q,Elm,").Mapped())
        );
        Assert.Empty(tables.Warnings);
    }

    [Theory]
    [InlineData("Oak / Elm", "Oak+Elm", 1)]
    [InlineData("Oak & Elm", "Oak+Elm", 1)]
    [InlineData("Oak+Elm", "Oak+Elm", 1)]
    [InlineData("Oak and Elm", "Oak+Elm", 1)]
    [InlineData("Ivy Oak, Ray Yew", "Ivy Oak+Ray Yew", 1)]
    [InlineData("Oak, Elm", "Oak, Elm", 1)]
    [InlineData("Oak, J", "Oak, J", 0)]
    [InlineData("Oak, Ivy", "Oak, Ivy", 0)]
    [InlineData("GEO/04", "GEO/04", 0)]
    [InlineData("TBA", "", 0)]
    [InlineData("Staff", "", 0)]
    [InlineData("-", "", 0)]
    [InlineData("", "", 1)]
    public void A_cell_of_teachers_is_one_several_or_nobody(string cell, string teachers, int serious)
    {
        Assert.Equal($"{teachers} | Elm", Teachers(tables.With("events", $"event,teachers | P,\"{cell}\" | Q,Elm").Mapped()));
        Assert.Equal(serious, tables.Serious.Count);
    }

    [Fact]
    public void Events_with_no_teachers_at_all_are_warned_of_and_seriously_if_there_are_teachers()
    {
        tables.With("events", "event | P | Q").Mapped();
        Assert.Contains("no event has a teacher", Assert.Single(tables.Warnings));
        Assert.Empty(tables.Serious);

        tables.With("teachers", "teacher | Oak").Mapped();
        Assert.Contains("no event has a teacher", Assert.Single(tables.Serious));
    }

    [Theory]
    [InlineData("Year 1,C, | resit,C,L1", "L1: Year 1 resit | L2: Year 1 resit")]
    [InlineData("Year 1,C, | resit,C,L1 | resit,C,L2", "L1: Year 1 resit | L2: Year 1 resit")]
    [InlineData("Year 1,C,L1 | u1,C,L2 | u2,C,L2", "L1: Year 1 | L2: u1 u2")]
    [InlineData("u1,C,L1 | u2,C,L2", "L1: u1 | L2: u2")]
    [InlineData("Year 1,C,L1 | u2,C,L2 | u3,C,L2 | u4,C,L2 | u5,C,L2 | u6,C,L2", "L1: Year 1 | L2: u2 u3 u4 u5 u6")]
    public void A_student_named_on_a_lecture_does_not_take_it_from_the_cohort(string enrolments, string rolls)
    {
        tables.With("events", "event,course,kind | L1,C,lecture | L2,C,lecture").With("groups", "group,size | Year 1,24");

        Assert.Equal(rolls, Rolls(tables.With("enrolments", $"student,course,event | {enrolments}").Mapped()));
    }

    [Theory]
    [InlineData("L,C,lecture | A,C,lab | B,C,lab", "student u3 takes C, but attends no lab of it")]
    [InlineData("A,C,seminar | B,C,seminar", "student u3 takes C, but attends none of its events")]
    public void A_student_left_out_of_every_section_is_warned_of(string events, string told)
    {
        tables
            .With("events", $"event,course,kind | {events}")
            .With("enrolments", "student,course,event | u1,C,A | u2,C,B | u3,C,")
            .Mapped();

        Assert.Contains(told, Assert.Single(tables.Serious));
    }

    [Fact]
    public void A_group_beside_a_student_who_is_no_part_of_it_is_warned_of()
    {
        tables.With("enrolments", "student,group,event | ,Y1,P | u1,Y1,Q").Mapped();
        Assert.Contains("\"u1\" does not have the events of \"Y1\"", Assert.Single(tables.Serious));

        tables.With("groups", "group,part_of | u1,Y1").Mapped();
        Assert.Empty(tables.Serious);
    }

    [Fact]
    public void A_course_without_lectures_has_its_rules_applied_or_warned_of()
    {
        tables
            .With("events", "event,course,kind | P,C,Seminar | Q,C,Seminar")
            .With("courses", "course,min_days | C,2")
            .With("rules", "rule,course | different_day,C");

        var week = (CourseProblem)tables.Mapped();

        Assert.Equal(Relation.DifferentDay, Assert.IsType<PairRule>(Assert.Single(week.Rules)).Relation);
        Assert.Equal(0, week.Courses[0].MinDays);
        Assert.Contains("column min_days: it counts lectures, and C has none", Assert.Single(tables.Serious));
    }

    [Theory]
    [InlineData("rule,course | different_day,C", "applies to only event P, so it has no effect")]
    [InlineData("rule,teacher,day | unavailable,Ash,Mon", "there is no teacher \"Ash\"")]
    [InlineData("rule,group,day | unavailable,Idle,Mon", "\"Idle\" has no events")]
    [InlineData("rule,event,day | unavailable,P,Sat", "there is no period then")]
    public void A_rule_that_binds_nothing_is_warned_of(string rules, string told)
    {
        tables.With("events", "event,course | P,C | Q,D").With("groups", "group | Idle").With("rules", rules).Mapped();

        Assert.Contains(told, Assert.Single(tables.Serious));
    }

    [Fact]
    public void Rows_of_one_id_that_differ_are_refused_with_remedies_that_work()
    {
        tables.With("events", "event,day | P,Tue | P,Thu").With("enrolments", "student,event | u1,P");

        Assert.EndsWith(
            "they differ in day. If each row is a meeting, add --map \"events.event=event+day\" --map \"events.course=event\". "
                + "If they are one, add --map \"events.ignore=day\".",
            Assert.Single(tables.Faults())
        );
        Assert.Equal("P Tue: u1 | P Thu: u1", Rolls(tables.Mapped("events.event=event+day", "events.course=event")));
        Assert.Equal("P: u1", Rolls(tables.Mapped("events.ignore=day")));
    }

    [Fact]
    public void Rooms_of_one_id_that_differ_in_an_unread_column_are_warned_of()
    {
        tables.With("rooms", "room,seats,wing | R1,80,East | R1,80,West").Mapped();

        Assert.Contains(tables.Serious, warning => warning.Contains("row 3: it differs from row 2 only in \"wing\""));
    }

    [Theory]
    [InlineData("student,course,section | u1,GEO1,1 | u2,ART1,001")]
    [InlineData("student,CRN | u1,501 | u2,503")]
    [InlineData("student,Course 1,Section 1,Course 2,Section 2 | u1,GEO1,001,, | u2,,,ART1,001")]
    public void A_registrars_sections_are_found_across_files_and_one_that_nobody_chose_stays_empty(string enrolments)
    {
        tables
            .Without("events")
            .With("events-earth", "CRN,Course,Section | 501,GEO1,001 | 502,GEO1,002")
            .With("events-fine", "CRN,Course,Section | 503,ART1,001");

        Assert.Equal("GEO1-001: u1 | GEO1-002:  | ART1-001: u2", Rolls(tables.With("enrolments", enrolments).Mapped()));
        Assert.Contains("nobody is enrolled in GEO1-002", Assert.Single(tables.Serious));
    }

    [Fact]
    public void Sections_that_are_lettered_within_each_course_are_known_by_both()
    {
        tables
            .With("events", "Subject,Number,Section | GEO,1,A | GEO,1,B | ART,1,A")
            .With("enrolments", "student,course,section | u1,GEO1,B | u2,GEO1,A | u2,ART1,A");

        Assert.Equal("GEO 1 A: u2 | GEO 1 B: u1 | ART 1 A: u2", Rolls(tables.Mapped()));
    }

    [Theory]
    [InlineData("Duration (Min)", "100", 2)]
    [InlineData("minutes", "60", 1)]
    [InlineData("length", "1:30", 2)]
    [InlineData("length", "2h", 2)]
    [InlineData("Duration", "150", 3)]
    [InlineData("Duration", "3", 3)]
    [InlineData("Duration (Hours)", "1.5", 2)]
    public void A_length_of_time_becomes_periods(string header, string cell, int periods)
    {
        var week = (CourseProblem)tables.With("events", $"event,{header} | P,{cell} | Q,").Mapped();

        Assert.Equal(periods, week.CourseEvents[0].Length);
        Assert.Empty(tables.Serious);
    }

    [Fact]
    public void A_file_that_is_mapped_to_one_table_is_not_taken_for_another() =>
        Assert.Equal(
            "P: u1 | Q: u2",
            Rolls(tables.Without("events").With("courses", "Kurs | P | Q").Mapped("events=courses", "events.event=Kurs"))
        );

    [Fact]
    public void One_file_may_be_mapped_to_several_tables()
    {
        tables.Without("enrolments").With("events", "event,teachers,batch | P,Oak,Y1 | Q,Elm,Y1; Y2");

        Assert.Equal("P: Y1 | Q: Y1 Y2", Rolls(tables.Mapped("events=events", "enrolments=events")));
        Assert.Empty(tables.Warnings);
    }

    [Fact]
    public void Empty_enrolments_are_told_their_columns() =>
        Assert.EndsWith("with student or group, and event or course.", Assert.Single(tables.With("enrolments", "").Faults()));

    [Theory]
    [InlineData("MWF", "Mon Wed Fri")]
    [InlineData("TTh", "Tue Thu")]
    [InlineData("TR", "Tue Thu")]
    [InlineData("MTTHF", "Mon Tue Thu Fri")]
    [InlineData("M/W", "Mon Wed")]
    [InlineData("Sun-Thu", "Sun Mon Tue Wed Thu")]
    [InlineData("Sat-Wed", "Sat Sun Mon Tue Wed")]
    [InlineData("Mon-Thu; Sun", "Sun Mon Tue Wed Thu")]
    [InlineData("Sun; Tue; Thu", "Sun Tue Thu")]
    [InlineData("Wed-Tue", "Wed Thu Fri Sat Sun Mon Tue")]
    [InlineData("Fri; Mon; Wed", "Mon Wed Fri")]
    [InlineData("Sat; Sun", "Sat Sun")]
    public void The_week_has_the_days_written_and_starts_where_teaching_does(string days, string week)
    {
        var problem = tables.With("periods", $"day,start,minutes | {days},9:00,50").Mapped();

        Assert.Equal(week, string.Join(' ', problem.Periods.Select((_, p) => problem.DayName(p))));
    }

    [Fact]
    public void The_first_day_can_be_set()
    {
        var problem = tables
            .With("periods", "day,start,minutes | Sun-Tue,9:00,50")
            .With("weights", "name,value | week_starts,Mon")
            .Mapped();

        Assert.Equal("Sun", problem.DayName(2));
    }

    [Fact]
    public void A_Sunday_lecture_comes_before_the_rest_of_its_week_and_reads_back()
    {
        tables
            .With("periods", "day,start,minutes | Sun-Tue,9:00,50")
            .With("rules", "rule,event,other,day | before,P,Q, | pin,P,,Sun | unavailable,Q,,Mon");

        Assert.Equal(0, tables.Solve().ExitCode);
        Assert.Equal(["P Sun", "Q Tue"], tables.Result.Select(row => $"{row[0]} {row[1]}"));
        Assert.Equal(0, tables.Check(tables["result.csv"], "--strict").ExitCode);
    }

    [Theory]
    [InlineData(1100, "2,000,000 students")]
    [InlineData(1, "6,000,000 enrolments")]
    public void Groups_count_against_the_limits_by_their_sizes(int groups, string limit)
    {
        tables
            .With("events", "event,course | P,C | Q,C | R,C | S,C")
            .With("groups", $"group,size{string.Concat(Enumerable.Range(0, groups).Select(n => $" | G{n},2000000"))}")
            .With("enrolments", "group,course | G0,C");

        Assert.Contains(
            $"counting each group by its size, there are more than the limit of {limit}",
            Assert.Single(tables.Faults())
        );
    }

    private static string Teachers(Problem problem) =>
        string.Join(
            " | ",
            ((CourseProblem)problem).CourseEvents.Select(e =>
                string.Join('+', e.FixedTeachers.Select(t => problem.NameTeachers([t])))
            )
        );

    private static string Rolls(Problem problem) =>
        string.Join(
            " | ",
            problem.Events.Select(e =>
                $"{e.Id}: {string.Join(' ', e.Students.Select(own => problem.Students[own]).Order(StringComparer.Ordinal))}"
            )
        );
}
