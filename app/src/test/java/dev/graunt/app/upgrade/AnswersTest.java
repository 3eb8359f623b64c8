package dev.graunt.app.upgrade;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** The upgrade test is only as strict as its comparison. */
class AnswersTest {
    @Test
    void jsonMayGainFieldsAndNotes() {
        assertThat(Answers.losses(
                        "{\"a\": [{\"b\": 1}], \"notes\": [\"x\"]}",
                        "{\"c\": 2, \"a\": [{\"b\": 1, \"d\": 3}], \"notes\": [\"y\", \"x\"]}"))
                .isEmpty();
    }

    @Test
    void jsonMayNotLoseOrChangeAValueOrGainAnItem() {
        assertThat(Answers.losses(
                        "{\"a\": [{\"b\": 0.1}], \"c\": null, \"d\": [1], \"notes\": [\"x\"]}",
                        "{\"a\": [{\"b\": 0.10000001}], \"d\": [1, 1], \"notes\": []}"))
                .containsExactly(
                        "/a/0/b was 0.1 and is 0.10000001",
                        "/c was null and is gone",
                        "/d was [1] and is [1,1]",
                        "/notes lacks the line \"x\"");
    }

    @Test
    void textMayGainLinesAndMayNotChangeOrReorderThem() {
        assertThat(Answers.losses("a 1\nb 2", "# new\na   1\nc 3\nb 2")).isEmpty();
        assertThat(Answers.losses("<c>a</c>", "<c>a\nb</c><d/>")).isEmpty();
        assertThat(Answers.losses("a 1\nb 2", "a 10\nb 2")).containsExactly("lacks the line a 1");
        assertThat(Answers.losses("a 1\nb 2", "b 2\na 1")).containsExactly("lacks the line b 2");
    }
}
