package dev.graunt.app.processing;

import dev.graunt.embedded.broker.HangingTransactions;
import dev.graunt.embedded.broker.OpenTransaction;
import java.time.Duration;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.MemberDescription;
import org.apache.kafka.clients.admin.RemoveMembersFromConsumerGroupOptions;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Clears away what a dead instance has left in Kafka, which would otherwise hold up the living until it timed out.
 * Ending a transaction that is still open loses nothing: its input is read again.
 */
final class Leftovers {
    private static final Logger LOG = LoggerFactory.getLogger(Leftovers.class);
    private static final Duration SETTLING_LIMIT = Duration.ofSeconds(30);
    private static final Duration PAUSE = Duration.ofMillis(100);

    private final Admin admin;
    private final String group;
    private final Pattern ownTransaction;
    private final Pattern ownMember;
    private final AtomicLong aborted = new AtomicLong();
    private final AtomicLong repaired = new AtomicLong();

    Leftovers(Admin admin, String applicationId) {
        this.admin = admin;
        this.group = applicationId;
        // Kafka Streams names both after the process and the number of the thread.
        String process = "(" + Pattern.quote(applicationId) + "-[0-9a-f-]{36})";
        this.ownTransaction = Pattern.compile(process + "-\\d+");
        this.ownMember = Pattern.compile(process + "-StreamThread-(\\d+)-consumer");
    }

    /** Transactions of dead instances that were aborted. */
    long aborted() {
        return aborted.get();
    }

    /** Missing transaction markers that were written. */
    long repaired() {
        return repaired.get();
    }

    /** Aborts the open transactions of threads that have dropped out of the group. */
    void abortOrphans() throws ExecutionException, InterruptedException {
        // Transactions first: whoever had one by then had already joined the group.
        Set<String> orphans = own(ongoing());
        if (orphans.isEmpty()) {
            return;
        }
        for (MemberDescription member : members()) {
            Matcher name = ownMember.matcher(member.clientId());
            if (!name.matches() || member.groupInstanceId().isPresent()) {
                // With a client.id or a group.instance.id of the user's, names do not tell who is alive.
                return;
            }
            orphans.remove(name.group(1) + "-" + name.group(2));
        }
        abort(orphans);
    }

    void repair(HangingTransactions hanging) throws ExecutionException, InterruptedException {
        repaired.addAndGet(hanging.repair(admin));
    }

    /** Before the topology starts on the embedded broker: whatever is in the group or in a transaction is dead. */
    void clearLastRun(HangingTransactions hanging) throws ExecutionException, InterruptedException {
        if (!members().isEmpty()) {
            try {
                admin.removeMembersFromConsumerGroup(group, new RemoveMembersFromConsumerGroupOptions())
                        .all()
                        .get();
            } catch (ExecutionException e) {
                LOG.info("The last run's members of the group were not removed, and will time out: {}", e.toString());
            }
        }
        Set<String> topics = admin.listTopics(new ListTopicsOptions().listInternal(true))
                .names()
                .get();
        Set<OpenTransaction> open = OpenTransaction.in(admin, topics);
        long start = System.nanoTime();
        while (!open.isEmpty() && System.nanoTime() - start < SETTLING_LIMIT.toNanos()) {
            Collection<TransactionListing> ongoing = ongoing();
            Set<String> own = own(ongoing);
            abort(own);
            for (TransactionListing other : ongoing) {
                if (!own.contains(other.transactionalId())) {
                    open.removeIf(transaction -> transaction.producerId() == other.producerId());
                }
            }
            Thread.sleep(PAUSE.toMillis());
            repair(hanging);
            open.retainAll(OpenTransaction.in(admin, topics));
        }
    }

    private void abort(Set<String> transactions) throws ExecutionException, InterruptedException {
        if (!transactions.isEmpty()) {
            LOG.info("Aborting the transactions that dead threads left open: {}", transactions);
            admin.fenceProducers(transactions).all().get();
            aborted.addAndGet(transactions.size());
        }
    }

    private Collection<TransactionListing> ongoing() throws ExecutionException, InterruptedException {
        return admin.listTransactions(new ListTransactionsOptions().filterStates(List.of(TransactionState.ONGOING)))
                .all()
                .get();
    }

    private Set<String> own(Collection<TransactionListing> transactions) {
        Set<String> own = new HashSet<>();
        transactions.stream()
                .map(TransactionListing::transactionalId)
                .filter(ownTransaction.asMatchPredicate())
                .forEach(own::add);
        return own;
    }

    private List<MemberDescription> members() throws ExecutionException, InterruptedException {
        try {
            return admin.describeConsumerGroups(List.of(group)).all().get().values().stream()
                    .flatMap(description -> description.members().stream())
                    .toList();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof GroupIdNotFoundException) {
                return List.of();
            }
            throw e;
        }
    }
}
